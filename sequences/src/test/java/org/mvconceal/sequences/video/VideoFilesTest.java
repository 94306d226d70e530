package org.mvconceal.sequences.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.quality.Psnr;

class VideoFilesTest {
    @TempDir
    Path dir;

    private static List<Picture> read(Path file, String size) throws IOException {
        try (VideoReader reader = VideoReader.open(file, size == null ? null : PictureSize.parse(size))) {
            List<Picture> pictures = new ArrayList<>();
            for (Picture picture = reader.next(); picture != null; picture = reader.next()) {
                pictures.add(picture);
            }
            assertThat(reader.frameCount()).hasValue(pictures.size());
            return pictures;
        }
    }

    private static List<String> warnings(Path file, String size) throws IOException {
        try (VideoReader reader = VideoReader.open(file, PictureSize.parse(size))) {
            return reader.warnings();
        }
    }

    private static Path write(Path file, List<Picture> pictures) {
        try (VideoWriter writer = VideoWriter.create(file)) {
            pictures.forEach(writer::write);
            writer.commit();
        }
        return file;
    }

    @Test
    void yuvAndY4mPassThroughFfmpegUnchanged() throws Exception {
        Path raw = TestClips.draw(dir.resolve("клип 1_QCIF.yuv"), "176x144", 3, "-pix_fmt yuv420p");
        Path y4m = write(dir.resolve("a.y4m"), read(raw, null));

        assertThat(TestClips.ffmpeg("-i", y4m, "-f rawvideo -")).isEqualTo(Files.readAllBytes(raw));
        assertThat(write(dir.resolve("b.yuv"), read(y4m, null))).hasSameBinaryContentAs(raw);
        assertThat(warnings(raw, "qcif")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"C420paldv, abcdef, 101", "C420jpeg XYSCSS=420JPEG, abcdef, 101", "It, abcdef, 101", "Cmono, abcd, 128"
    })
    void y4mTakesAnyTagAndFrameParameters(String tags, String samples, int cb) throws IOException {
        String content = "YUV4MPEG2 H2 W2 F0:0 " + tags + "\nFRAME Itp? Xa=b\n" + samples + "FRAME\n" + samples;

        List<Picture> pictures = read(Files.writeString(dir.resolve("a"), content), null);

        assertThat(pictures).hasSize(2);
        assertThat(pictures.get(1).luma().get(1, 1)).isEqualTo('d');
        assertThat(pictures.get(1).cb().get(0, 0)).isEqualTo(cb);
    }

    @ParameterizedTest
    @CsvSource({
        "W2 H2 C420p10|, 10-bit",
        "W2 H2 C422|, chroma format '422'",
        "W2|, gives no height",
        "W99999 H99999|, outside the limits",
        "W2 H2|FRAME|abc, ends inside picture 0",
        "W2 H2|FRAME|abcdefghFRAME|, picture 1 does not start with FRAME",
    })
    void badY4mNamesTheCause(String content, String message) throws IOException {
        Path file = Files.writeString(dir.resolve("a.y4m"), "YUV4MPEG2 " + content.replace('|', '\n'));

        assertThatThrownBy(() -> read(file, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "a.yuv, yuv420p, , give --size WxH",
        "a.yuv, yuv420p, 320x240, not a whole number of 320x240 pictures",
        "a_cif.yuv, yuv420p, qcif, 'are 352x288, as its name says'",
        "a_cif.yuv, yuv420p10le, , 10-bit",
        "a.y4m, yuv420p, qcif, 'are 352x288, not 176x144'",
    })
    void aWrongSizeOrDepthNamesTheCause(String name, String format, String size, String message) throws Exception {
        Path file = TestClips.draw(dir.resolve(name), "352x288", 2, "-pix_fmt " + format);

        assertThatThrownBy(() -> read(file, size))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWrongFormatThatDividesTheFileIsWarnedOf() throws Exception {
        Path cif = TestClips.draw(dir.resolve("a.yuv"), "352x288", 3, "-pix_fmt yuv420p");
        Path wide = TestClips.draw(dir.resolve("b.yuv"), "352x288", 3, "-pix_fmt yuv422p");

        assertThat(warnings(cif, "qcif")).singleElement().asString().endsWith("looks like 352x288");
        assertThat(warnings(wide, "cif")).singleElement().asString().contains("chroma format");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rgb24", "rgba", "rgb48be", "gray", "gray16be", "ya8", "pal8"})
    void pngsComeInNaturalOrderWithFfmpegsLuma(String format) throws Exception {
        Path pattern = TestClips.draw(dir.resolve("f%d.png"), "64x48", 11, "-pix_fmt " + format);
        Path converted = dir.resolve("ffmpeg.y4m");
        TestClips.ffmpeg("-i", pattern, "-pix_fmt yuv420p", converted);

        assertThat(read(pattern, null))
                .zipSatisfy(
                        read(converted, null),
                        (ours, theirs) ->
                                assertThat(Psnr.of(ours.luma(), theirs.luma())).isGreaterThan(50));
        assertThat(read(dir, null)).hasSize(11);
    }

    @Test
    void pngOutputHasTheColoursOfBt601() throws IOException {
        Picture red = Picture.allocate(2, 2);
        red.luma().fill(0, 0, 2, 2, 81);
        red.cb().set(0, 0, 90);
        red.cr().set(0, 0, 240);
        write(dir.resolve("f.png"), List.of(red));

        Picture back = read(dir.resolve("f_0000.png"), null).get(0);

        assertThat(Images.toImage(red, false).getRGB(0, 0)).isEqualTo(0xFFFE0000);
        assertThat(List.of(back.luma().get(1, 1), back.cb().get(0, 0), back.cr().get(0, 0)))
                .containsExactly(81, 90, 240);
    }

    @Test
    void fullRangeIsConvertedAsInJpeg() {
        Picture colour = Picture.allocate(2, 2);
        colour.luma().fill(0, 0, 2, 2, 124);
        colour.cb().set(0, 0, 86);
        colour.cr().set(0, 0, 182);

        assertThat(Images.toImage(colour, true).getRGB(0, 0)).isEqualTo(0xFFC86432);
    }

    @Test
    void oddSizesAreCroppedWithAWarning() throws IOException {
        Path file = Files.writeString(dir.resolve("a.y4m"), "YUV4MPEG2 W3 H3\nFRAME\nabcdefghijklmnopq");

        assertThat(write(dir.resolve("b.yuv"), read(file, null))).hasContent("abdejn");
        assertThat(warnings(file, "3x3")).singleElement().asString().endsWith("cropped to 2x2");
    }

    @Test
    void patternsStandForViewsExceptWhereTheyCountPngs() throws IOException {
        for (String name : List.of("cam_10.yuv", "cam_2.yuv", "cam_x.yuv", "v0", "v1")) {
            Files.createFile(dir.resolve(name));
        }

        assertThat(VideoFiles.views(
                        List.of(dir.resolve("cam_%d.yuv"), dir.resolve("v%d/%03d.png"), dir.resolve("%d.png"))))
                .map(view -> dir.relativize(view).toString())
                .containsExactly("cam_2.yuv", "cam_10.yuv", "v0/%03d.png", "v1/%03d.png", "%d.png");
        assertThat(VideoFiles.ofView(Path.of("out.yuv"), 2)).hasToString("out_2.yuv");
        assertThat(VideoFiles.ofView(Path.of("c%02d.yuv"), 2)).hasToString("c02.yuv");
    }
}
