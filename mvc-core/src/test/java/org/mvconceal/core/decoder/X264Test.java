package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.TestClips;

/** Streams from x264, decoded as FFmpeg decodes them. */
class X264Test {
    private static final List<String> PRESETS = List.of(
            "ultrafast", "superfast", "veryfast", "faster", "fast", "medium", "slow", "slower", "veryslow", "placebo");

    @TempDir
    private Path dir;

    static List<String> presets() {
        return PRESETS;
    }

    @ParameterizedTest
    @MethodSource("presets")
    void footageMatchesWithEachPresetAtAnOddSize(String preset) throws Exception {
        int i = PRESETS.indexOf(preset);
        Path clip = SharedFiles.get("footage/"
                + List.of("foreman_cif.mp4", "mobile_cif.mp4", "kitti_0.mp4").get(i % 3));
        Path raw = dir.resolve("clip.y4m");
        TestClips.ffmpeg(
                "-i", clip, "-frames:v 16 -pix_fmt yuv420p -vf crop=" + (146 + 6 * i) + ":" + (118 - 4 * i), raw);
        assertMatchesFfmpeg(encode(raw, "--preset " + preset));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--profile baseline --slice-max-mbs 7 --constrained-intra --qp 10",
                "--no-cabac --cqm jvt --qp 2 --bframes 3 --direct temporal",
                "--qp 1 --psy-rd 0 --subme 9 --partitions all",
                "--weightp 2 --ref 6 --bframes 5 --b-pyramid strict --deblock 3:-2 --chroma-qp-offset 5",
                "--keyint 7 --open-gop --slices 3 --direct spatial --crf 40",
                "--intra-refresh --keyint 8 --bframes 0 --fake-interlaced",
                "--keyint 1 --crop-rect 2,4,6,8"
            })
    void aFadingTestCardMatchesWithEachTool(String options) throws Exception {
        Path raw = TestClips.draw(
                dir.resolve("card.y4m"), "112x96", 24, "-vf noise=alls=20:allf=t,fade=in:0:20 -pix_fmt yuv420p");
        assertMatchesFfmpeg(encode(raw, options));
    }

    @ParameterizedTest
    @CsvSource({
        "--interlaced,interlaced",
        "--output-csp i422,4:2:2",
        "--output-csp i444,4:4:4",
        "--output-csp i400,4:0:0",
        "--output-depth 10,bit depth of 10",
        "--qp 0,lossless"
    })
    void anUnsupportedFeatureIsRefusedByName(String options, String feature) throws Exception {
        Path stream = encode(TestClips.draw(dir.resolve("card.y4m"), "64x64", 3, "-pix_fmt yuv420p"), options);
        assertThatThrownBy(() -> Digests.of(stream, new DecoderOptions()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(stream + ": ", feature, "ffmpeg -i " + stream);
    }

    private Path encode(Path raw, String options) throws Exception {
        Path stream = dir.resolve("clip.264");
        List<Object> command = new ArrayList<>(List.of("x264", "--quiet", "--threads", "1", "-o", stream, raw));
        command.addAll(List.of(options.split(" ")));
        Oracle.run(command.toArray());
        return stream;
    }

    private static void assertMatchesFfmpeg(Path stream) throws Exception {
        byte[] expected = TestClips.ffmpeg("-flags unaligned -i", stream, "-vsync 0 -f rawvideo -");
        String md5 = HexFormat.of().formatHex(Digests.md5().digest(expected));
        assertThat(Digests.of(stream, new DecoderOptions().strict(true)))
                .singleElement()
                .asString()
                .endsWith(md5);
    }
}
