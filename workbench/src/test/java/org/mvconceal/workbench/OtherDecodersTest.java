package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.video.VideoReader;
import org.mvconceal.workbench.comparison.Comparison;
import org.mvconceal.workbench.comparison.ScoreRow;
import org.mvconceal.workbench.results.Numbers;

class OtherDecodersTest extends ClipFixture {
    private static final String LOSS = "slice:15%";

    private Object[] sweep(String decoder, String loss) throws IOException {
        Path file = Files.writeString(directory.resolve("study.toml"), """
                methods = ["bma", "other"]
                losses = "%s"
                [[sequence]]
                stream = "clip.264"
                original = "cam_%%d.y4m"
                [[decoder]]
                name = "other"
                %s
                """.formatted(loss, decoder));
        return new Object[] {"sweep", file, "-o", out, "--no-report", "--allow-commands"};
    }

    /** Our own decode of a view, to be passed off as another decoder's. */
    private List<Picture> decoded(String loss, int view) throws IOException {
        Cli.ok("decode", clip.stream(), "--loss", loss, "--method", "bma", "-o", directory.resolve("ours.y4m"));
        List<Picture> pictures = new ArrayList<>();
        try (VideoReader reader = VideoReader.open(directory.resolve("ours_" + view + ".y4m"))) {
            for (Picture picture = reader.next(); picture != null; picture = reader.next()) {
                pictures.add(picture);
            }
        }
        return pictures;
    }

    private List<String> column(String file, String method, int view, String name) throws IOException {
        return Cli.rows(out.resolve(file)).stream()
                .filter(row ->
                        row.get("method").equals(method) && row.get("view").equals(Integer.toString(view)))
                .map(row -> row.get(name))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"foreman_qcif_frames_plr10.264", "city_cif_rows_plr10.264"})
    void ffmpegScoresAsWhenItIsRunByHand(String stream) throws Exception {
        Oracle.run("ffmpeg", "-version");
        String[] peers = Files.readAllLines(SharedFiles.get("damaged/peers.tsv")).stream()
                .filter(line -> line.startsWith(stream))
                .findFirst()
                .orElseThrow()
                .split("\t", -1);
        ScoreRow row = Comparison.of(SharedFiles.get("damaged/" + stream))
                .originals(SharedFiles.get(peers[1]))
                .methods("ffmpeg")
                .run()
                .rows()
                .get(0);

        if (!row.text("tools").matches("ffmpeg version n?5\\.1.*")) {
            abort("the figures are those of FFmpeg 5.1, not of " + row.text("tools") + row.text("error"));
        }
        assertThat(row.number("psnr_y")).isCloseTo(Double.parseDouble(peers[7]), within(0.02));
    }

    @Test
    void picturesThatFfmpegSkipsOrGivesLateAfterALostIdrPictureKeepTheirFrames() throws Exception {
        Oracle.run("ffprobe", "-version");
        Path stream = directory.resolve("two.264");
        Path original = Clip.video(
                directory.resolve("two.y4m"),
                Clip.VIEWS.stream().flatMap(view -> view.stream().limit(16)).toList());
        Oracle.run("x264", "--qp", 20, "--keyint", 16, "--no-scenecut", "--b-adapt", 0, "-o", stream, original);
        Cli.ok("compare", stream, "--loss", "frame:at=16", "--methods", "ffmpeg", "--no-report", "-o", out);

        List<String> dropped = column("frames.csv", "ffmpeg", 0, "dropped_pictures");
        assertThat(column("frames.csv", "ffmpeg", 0, "psnr_y").subList(0, 16)).containsOnly("99.9900");
        assertThat(dropped.indexOf("1")).isEqualTo(16);
        assertThat(dropped.get(31)).isEqualTo("0");
    }

    @Test
    void viewsThatFfmpegLacksStayEmptyAndOutOfTheRanking() throws Exception {
        Oracle.run("ffmpeg", "-version");
        Cli run = compareWithOriginals("--methods copy,ffmpeg --loss " + LOSS + " -o", out);

        assertThat(column("results.csv", "ffmpeg", 1, "psnr_y")).containsExactly("");
        assertThat(column("results.csv", "ffmpeg", 0, "lost_mbs"))
                .isEqualTo(column("results.csv", "copy", 0, "lost_mbs"));
        assertThat(column("results.csv", "ffmpeg", 0, "temporal_percent")).containsExactly("");
        double base =
                Double.parseDouble(column("results.csv", "copy", 0, "psnr_y").get(0));
        assertThat(run.out())
                .containsPattern("\ncopy +" + Numbers.fixed(base, 2))
                .contains("every method decodes");
        assertThat(run.err()).contains("ffmpeg lacks the views [1]");
        assertThat(out.resolve("report.html")).content().contains("ffmpeg version", "\"name\":\"ffmpeg\"");
    }

    @Test
    void aDroppedAndARepeatedPictureDoNotSlipThoughTheCountIsRight() throws IOException {
        List<Picture> pictures = decoded(LOSS, 0);
        pictures.add(12, pictures.get(12));
        pictures.remove(3);
        Clip.video(directory.resolve("clip_slice-15_0.yuv"), pictures);
        Clip.video(directory.resolve("clip_slice-15_1.yuv"), decoded(LOSS, 1));

        assertThat(Cli.ok(sweep("files = '{sequence}_{loss}_{view}.yuv'", LOSS)).err())
                .contains("no picture for 1 of 34 frames", "1 surplus picture");
        List<String> ours = column("frames.csv", "bma", 0, "psnr_y");
        List<String> theirs = column("frames.csv", "other", 0, "psnr_y");
        assertThat(IntStream.range(0, Clip.FRAMES)
                        .filter(frame -> !ours.get(frame).equals(theirs.get(frame))))
                .containsExactly(3);
        assertThat(column("frames.csv", "other", 0, "dropped_pictures").indexOf("1"))
                .isEqualTo(3);
        assertThat(column("frames.csv", "other", 1, "psnr_y_lost"))
                .isEqualTo(column("frames.csv", "bma", 1, "psnr_y_lost"));
    }

    @Test
    void aCommandGetsTheDamagedStreamAndItsSkippedPicturesAreHeld() throws IOException {
        String loss = "frame:at=3,7";
        List<Picture> pictures = decoded(loss, 1);
        pictures.remove(7);
        pictures.remove(3);
        Clip.video(directory.resolve("second.yuv"), pictures);
        Files.writeString(directory.resolve("decoder.sh"), "cp $1 given.264; cp second.yuv ${2%.yuv}_ViewId0001.yuv");
        Files.writeString(directory.resolve("version.sh"), "echo Other 1.0");
        Object[] sweep = sweep("command = 'sh decoder.sh {input} {output}'\nversion = 'sh version.sh'", loss);
        Cli.ok(sweep);
        Cli.ok("damage", clip.stream(), "--loss", loss, "-o", directory.resolve("damaged.264"));

        assertThat(directory.resolve("given.264")).hasSameBinaryContentAs(directory.resolve("damaged.264"));
        assertThat(column("frames.csv", "other", 1, "psnr_y")).isEqualTo(column("frames.csv", "bma", 1, "psnr_y"));
        assertThat(column("results.csv", "other", 1, "dropped_pictures")).containsExactly("2");
        assertThat(column("results.csv", "other", 1, "tools")).containsExactly("Other 1.0");
        assertThat(Cli.ok(Cli.words(List.of(sweep), "--dry-run")).out()).contains("2 done");
        Files.writeString(directory.resolve("version.sh"), "echo Other 1.1");
        assertThat(Cli.ok(Cli.words(List.of(sweep), "--dry-run")).out()).contains("1 done");
        assertThat(Cli.refusal(1, Arrays.copyOf(sweep, sweep.length - 1))).contains("--allow-commands");
    }

    @ParameterizedTest
    @CsvSource({
        "cp small.y4m $2, pictures of 96x64",
        "cp small.yuv $2, do not look like this stream",
        "cp shuffled.yuv $2, cannot place",
        "true, gave no picture",
        "echo broken; exit 2, status 2; it last printed: broken",
        "sleep 600, did not end within 1 s"
    })
    void outputThatCannotBeScoredFailsItsTrialAlone(String script, String reason) throws IOException {
        List<Picture> small = Clip.VIEWS.get(0).subList(0, 16).stream()
                .map(picture -> picture.crop(0, 0, 48, 32))
                .toList();
        Clip.video(directory.resolve("small.y4m"), small);
        Clip.video(directory.resolve("small.yuv"), small);
        List<Picture> shuffled = decoded("none", 0);
        Collections.reverse(shuffled);
        Clip.video(directory.resolve("shuffled.yuv"), shuffled);
        Files.writeString(directory.resolve("decoder.sh"), script);
        String limit = script.startsWith("sleep") ? "\ntimeout = 1" : "";

        Cli run = Cli.run(sweep("command = 'sh decoder.sh {input} {output}'" + limit, "none"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("1 of 2 trials failed", reason);
        assertThat(ProcessHandle.current().descendants())
                .noneMatch(child -> child.info().commandLine().orElse("").contains("decoder.sh"));
    }

    @Test
    void maskLossAndOneFileForTwoLossesAreRefused() throws IOException {
        assertThat(Cli.refusal(1, sweep("files = 'cam_0.y4m'", "mb:10%"))).contains("no stream can hold mask loss");
        Object[] sweep = sweep("files = 'cam_0.y4m'", LOSS);
        Path file = directory.resolve("study.toml");
        Files.writeString(file, "seeds = '1-2'\n" + Files.readString(file));
        assertThat(Cli.refusal(1, sweep)).contains("would stand for both", "{seed}");
    }
}
