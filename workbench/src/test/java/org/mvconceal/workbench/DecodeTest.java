package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.sequences.video.VideoReader;

class DecodeTest extends ClipFixture {

    private String md5(Object... options) {
        return Cli.ok(Stream.concat(Stream.of("decode", clip.stream(), "--md5", "--method", "obma"), Stream.of(options))
                        .toArray())
                .out();
    }

    @Test
    void aNameThatPromisesAnotherFormatIsRefused() {
        Path movie = directory.resolve("out.MP4");
        assertThat(Cli.refusal(2, "decode", clip.stream(), "-o", directory.resolve("out.264")))
                .contains("raw video");
        assertThat(Cli.refusal(2, "damage", clip.stream(), "--loss", "slice:5%", "-o", movie))
                .contains("Annex B");
        assertThat(Cli.refusal(2, "encode", clip.originals(), "-o", movie)).contains("Annex B");
        assertThat(movie).doesNotExist();
    }

    @Test
    void eachViewGetsItsFileAndTheChecksumIsThatFiles() throws Exception {
        String printed = md5("-o", directory.resolve("out.yuv"));
        StringBuilder expected = new StringBuilder();
        for (int view = 0; view < 2; view++) {
            byte[] digest = MessageDigest.getInstance("MD5")
                    .digest(Files.readAllBytes(directory.resolve("out_" + view + ".yuv")));
            expected.append(view + " 17 " + HexFormat.of().formatHex(digest) + "\n");
        }
        assertThat(printed).isEqualTo(expected.toString());
    }

    @Test
    void viewsCanBeWrittenSideBySideOrAsPngs() throws IOException {
        md5("-o", directory.resolve("both.y4m"), "--side-by-side");
        md5("-o", directory.resolve("right.y4m"), "--views", 1);
        try (VideoReader both = VideoReader.open(directory.resolve("both.y4m"));
                VideoReader right = VideoReader.open(directory.resolve("right.y4m"))) {
            assertThat(both.frameCount()).hasValue(Clip.FRAMES);
            assertThat(SquaredError.of(
                            both.next().luma().crop(Clip.WIDTH, 0, Clip.WIDTH, Clip.HEIGHT),
                            right.next().luma()))
                    .isZero();
        }
        md5("-o", directory.resolve("png/f.png"), "--frames", 2);
        assertThat(directory.resolve("png").toFile().list())
                .containsExactlyInAnyOrder("f_0_0000.png", "f_0_0001.png", "f_1_0000.png", "f_1_0001.png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"slice:20%", "slice:20%:burst=2", "bits:1e-3", "frame:at=3,4:views=1"})
    void aLossInTheDecoderEqualsDamageAndThenDecode(String loss) {
        Path damaged = directory.resolve("damaged.264");
        Cli.ok("damage", clip.stream(), "--loss", loss, "--seed", 4, "-o", damaged);
        assertThat(Cli.ok("decode", damaged, "--md5", "--method", "obma").out())
                .isEqualTo(md5("--loss", loss, "--seed", 4))
                .isNotEqualTo(md5());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mb:22%", "mb:30%:pattern=blobs", "mb:10%:region=type1", "mb:10%:region=type2"})
    void aWrittenMaskRepeatsItsLoss(String loss) {
        Path mask = directory.resolve("маска 1: a.csv");
        Cli.ok("damage", clip.stream(), "--loss", loss, "-o", mask);
        assertThat(md5("--loss", "mask:" + mask, "--threads", 1))
                .isEqualTo(md5("--loss", loss, "--threads", 3))
                .isNotEqualTo(md5());
    }

    @Test
    void theStatusFileListsWhatDamageSaysIsLost() throws IOException {
        Cli.ok("damage", clip.stream(), "--loss", "slice:20%", "-o", directory.resolve("mask.csv"));
        md5("--loss", "slice:20%", "--status", directory.resolve("status.csv"));
        List<Map<String, String>> status = Cli.rows(directory.resolve("status.csv"));
        assertThat(status)
                .isNotEmpty()
                .allMatch(row -> row.get("loss_model").equals("packet")
                        && !row.get("frame").equals("0"));
        status.forEach(row -> row.keySet().retainAll(Set.of("view", "frame", "x", "y")));
        assertThat(status).containsExactlyInAnyOrderElementsOf(Cli.rows(directory.resolve("mask.csv")));
    }

    @Test
    void aLossCanBeNarrowedAndMayThenNameTheFirstFrame() {
        assertThat(Cli.ok("decode", clip.stream(), "--loss", "mb:50%", "--loss-views", 1, "--loss-frames", "0,5")
                        .out())
                .contains(
                        "(mask model)",
                        "View 0: 17 pictures of 96x64; nothing lost",
                        "24 macroblocks lost (5.9%) in 2 pictures");
    }

    @ParameterizedTest
    @ValueSource(strings = {"frame:100%", "frame:40%:burst=3", "frame:at=9-", "frame:at=0"})
    void outputFollowsTheTrueTimelineWhateverIsLost(String loss) {
        assertThat(md5("--loss", loss)).matches("0 17 \\w+\n1 17 \\w+\n");
        assertThat(md5("--loss", loss, "--frames", 11)).matches("0 11 \\w+\n1 11 \\w+\n");
    }

    @Test
    void aResavedTraceGivesTheSameLossAndItsRateIsPrinted() throws IOException {
        Path plain = Files.writeString(directory.resolve("plain"), "00010");
        Path resaved = Files.writeString(
                directory.resolve("resaved.txt"), "Lost\r\n0\r\n0\r\n0\r\n1\r\n0\r\n", StandardCharsets.UTF_16);
        Cli run = Cli.ok(
                "decode", clip.stream(), "--md5", "--method", "obma", "--loss", "TRACE:" + resaved + ":offset=5");
        assertThat(run.err()).contains("5 packets, 20.0% lost");
        assertThat(run.out()).isEqualTo(md5("--loss", "trace:" + plain));
    }

    @Test
    void aFailedDecodeLeavesNoFile() {
        Path out = directory.resolve("out");
        Cli.refusal(
                1,
                "decode",
                clip.stream(),
                "--loss",
                "slice:30%",
                "--strict",
                "-o",
                out.resolve("v.y4m"),
                "--status",
                out.resolve("s.csv"));
        assertThat(out).isEmptyDirectory();
    }
}
