package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.video.VideoWriter;

/** Data partitions from the encoder, through a loss, to the statuses and the results. */
class DataPartitionTest {
    @TempDir
    Path dir;

    private Path encode(Object... options) throws IOException {
        Path clip = dir.resolve("clip.y4m");
        try (VideoWriter writer = VideoWriter.create(clip)) {
            new Scene(1, Rig.row(1, 0.2), 96, 64).film(9).get(0).forEach(writer::write);
            writer.commit();
        }
        Path stream = dir.resolve("s.264");
        Cli.ok(Cli.words(List.of("encode", clip, "-o", stream, "--recon", dir.resolve("recon.yuv")), options));
        return stream;
    }

    private List<String> statuses(Path stream, String loss) throws IOException {
        Cli.ok("decode", stream, "--loss", loss, "--method", "obma", "--status", dir.resolve("status.csv"));
        return Cli.rows(dir.resolve("status.csv")).stream()
                .map(row -> row.get("status"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--slice-rows 1", "--constrained-intra --fmo dispersed --qp 20", "--slice-bytes 500 --qp 0"})
    void theDecoderReturnsTheEncodersPictures(String options) throws IOException {
        Path stream = encode((Object[]) ("--partitions " + options).split(" ", -1));
        Cli.ok("decode", stream, "--strict", "-o", dir.resolve("out.yuv"));
        assertThat(dir.resolve("out.yuv")).hasSameBinaryContentAs(dir.resolve("recon.yuv"));
        assertThat(Cli.ok("info", stream).out()).contains("Extended", "data partitions");
    }

    @Test
    void withConstrainedIntraPredictionTheLossOfPartitionCLeavesNothingToConceal() throws IOException {
        Path stream = encode("--partitions", "--constrained-intra", "--slice-rows", 1, "--intra-period", 4);
        List<String> statuses = statuses(stream, "slice:100%:partitions=c");
        assertThat(statuses).isNotEmpty().containsOnly("no-residual");
        assertThat(statuses(stream, "slice:100%:partitions=b")).contains("concealed");

        Cli.ok(
                "compare",
                stream,
                "--loss",
                "slice:100%:partitions=c",
                "--methods",
                "obma",
                "--seeds",
                1,
                "-o",
                dir.resolve("results"));
        assertThat(Cli.rows(dir.resolve("results/results.csv")).get(0))
                .containsEntry("lost_mbs", "0")
                .containsEntry("no_residual_mbs", Integer.toString(statuses.size()));
    }

    @Test
    void aDamagedFileDecodesAsItsLossDoesAndIsNotCalledWhole() throws IOException {
        Path stream = encode("--partitions", "--slice-rows", 1);
        Path damaged = dir.resolve("damaged.264");
        Cli.ok("damage", stream, "--loss", "slice:25%", "-o", damaged);
        Cli file = Cli.ok("decode", damaged, "--method", "obma", "--md5");
        assertThat(file.out())
                .isEqualTo(Cli.ok("decode", stream, "--loss", "slice:25%", "--method", "obma", "--md5")
                        .out());
        assertThat(file.err()).contains("without residual");

        Cli.ok("damage", stream, "--loss", "slice:100%:partitions=c", "-o", damaged);
        assertThat(Cli.refusal(1, "decode", damaged, "--strict")).contains("lack a data partition");
    }

    @Test
    void aLossOfPartitionsThatTheStreamLacksIsRefused() throws IOException {
        Path stream = encode();
        assertThat(Cli.refusal(1, "decode", stream, "--loss", "slice:20%:partitions=bc"))
                .contains("the stream has none");
        assertThat(Cli.run("decode", stream, "--loss", "slice:20%:partitions=d").err())
                .contains("the letters a, b and c");
    }

    @Test
    void theDefaultMethodIsOneDecibelAboveJmOnAverageAndNeverBelowIt() throws Exception {
        Path folder = SharedFiles.get("partitioned");
        Path original = dir.resolve("original.y4m");
        TestClips.ffmpeg("-i", SharedFiles.get("footage/foreman_cif.mp4"), "-frames:v 30", original);
        List<Double> gains = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("damaged.tsv")).subList(1, 5)) {
            String[] row = line.split("\t", -1);
            Cli.ok("decode", folder.resolve(row[0]), "-o", dir.resolve("out.y4m"));
            String scores = Cli.ok("psnr", original, dir.resolve("out.y4m"))
                    .out()
                    .lines()
                    .skip(1)
                    .findFirst()
                    .orElseThrow();
            gains.add(Double.parseDouble(scores.split(" +", -1)[2]) - Double.parseDouble(row[7]));
        }
        assertThat(gains).allMatch(gain -> gain >= 0);
        assertThat(gains.stream().mapToDouble(gain -> gain).average().orElseThrow())
                .isGreaterThan(1);
    }
}
