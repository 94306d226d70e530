package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.SharedFiles;

/** Scores of streams and videos that lack pictures, against those of the same loss on the sender's timeline. */
class AlignmentTest extends ClipFixture {
    private static final List<String> SCORES =
            List.of("method", "view", "frame", "psnr_y", "psnr_y_lost", "psnr_u", "psnr_v", "ssim_y", "lost_mbs");

    @TempDir
    static Path directory;

    private static Clip clip;

    /** Two views, IPPP with an IDR picture every six. */
    private static Path clean;

    @BeforeAll
    static void encode() throws IOException {
        clip = Clip.in(directory);
        clean = directory.resolve("clean.264");
        Path part = directory.resolve("part.264");
        for (int start = 0; start < Clip.FRAMES; start += 6) {
            for (int view = 0; view < 2; view++) {
                Clip.video(
                        directory.resolve("part_" + view + ".y4m"),
                        Clip.VIEWS.get(view).subList(start, Math.min(start + 6, Clip.FRAMES)));
            }
            Cli.ok("encode", directory.resolve("part_%d.y4m"), "--structure", "ippp", "--qp", 26, "-o", part);
            Files.write(clean, Files.readAllBytes(part), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }

    private static Path out() {
        return directory.resolve("out");
    }

    private static Object[] compare(Path stream, Object... options) {
        return Cli.words(
                List.of("compare", stream, "--methods", "obma,motion-copy", "-o", out(), "--no-report"), options);
    }

    private static List<List<String>> scores() throws IOException {
        List<Map<String, String>> rows = new ArrayList<>(Cli.rows(out().resolve("results.csv")));
        rows.addAll(Cli.rows(out().resolve("frames.csv")));
        return rows.stream().map(row -> SCORES.stream().map(row::get).toList()).toList();
    }

    private static Path without(String frames) {
        Path damaged = directory.resolve("damaged.264");
        Cli.ok("damage", clean, "--loss", "frame:at=" + frames, "-o", damaged);
        return damaged;
    }

    @Test
    void aPictureLostBeforeAnIdrPictureScoresAsThatLossDoes() throws IOException {
        Path source = SharedFiles.get("field/clean_gop20.264");
        Cli run = Cli.ok(compare(SharedFiles.get("field/lost_before_idr.264"), "--original", source));
        assertThat(run.err()).contains("frame 19 is missing", "no method ran");
        List<List<String>> aligned = scores();
        Cli.ok(compare(source, "--loss", "frame:at=19"));
        assertThat(aligned).containsExactlyInAnyOrderElementsOf(scores());
        Cli.ok(compare(source, "--loss", "frame:at=19", "--original", source));
        assertThat(aligned).containsExactlyInAnyOrderElementsOf(scores());
    }

    @Test
    void aStreamThatStartsInsideAGopKeepsItsPlace() throws IOException {
        Path source = SharedFiles.get("field/clean_gop20.264");
        Cli.ok(compare(SharedFiles.get("field/start_mid_gop.264"), "--original", source));
        assertThat(Cli.rows(out().resolve("frames.csv")))
                .hasSize(2 * 60)
                .allMatch(row -> row.get("psnr_y").equals("99.9900") == Integer.parseInt(row.get("frame")) >= 20);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"5|17|frame 5 is", "4,5,11|17|frames 4-5, 11 are", "2,5,10,11|17|5, 10-11 are", "4,5|5|frame 4 is"
            })
    void holesThatNoHeaderShowsScoreAsTheirLossDoesInEveryView(String lost, int frames, String finding)
            throws IOException {
        Cli run = Cli.ok(compare(without(lost), "--original", clip.originals(), "--frames", frames));
        assertThat(run.err()).containsOnlyOnce("aligned by content").contains(finding + " missing");
        assertThat(run.out()).contains("aligned by content");
        assertThat(Cli.rows(out().resolve("results.csv")))
                .allMatch(row -> row.get("alignment").equals("content"));
        List<List<String>> aligned = scores();
        String loss = "frame:at=" + lost;
        Cli.ok(compare(clean, "--original", clip.originals(), "--frames", frames, "--loss", loss));
        assertThat(aligned).containsExactlyInAnyOrderElementsOf(scores());
    }

    @Test
    void aFurtherLossCountsTheStreamsOwnFrames() throws IOException {
        Cli.ok(compare(without("5"), "--original", clip.originals(), "--loss", "frame:at=7"));
        List<List<String>> aligned = scores();
        Cli.ok(compare(clean, "--original", clip.originals(), "--loss", "frame:at=5,8"));
        assertThat(aligned).containsExactlyInAnyOrderElementsOf(scores());
    }

    @Test
    void aLongerOriginalIsScoredOverItsStart() throws IOException {
        assertThat(Cli.ok(compare(without("15,16"), "--original", clip.originals()))
                        .err())
                .contains("only the stream's 15 are scored", "lost after its end")
                .doesNotContain("aligned");
        List<List<String>> shorter = scores();
        Cli.ok(compare(clean, "--original", clip.originals(), "--frames", 15));
        assertThat(shorter).isEqualTo(scores());
    }

    @Test
    void anOffsetIsRefusedUnlessTheUserSaysHowToScore() throws IOException {
        Path late = without("0-5");
        Path fresh = directory.resolve("refused");
        assertThat(Cli.refusal(1, "compare", late, "--original", clip.originals(), "--methods", "copy", "-o", fresh))
                .contains("its frame 6 matches the stream's frame 0", "--align-anyway", "--no-align");
        assertThat(fresh).doesNotExist();

        Cli guess = Cli.ok(compare(late, "--original", clip.originals(), "--align-anyway"));
        assertThat(guess.err()).contains("frames 0-5 are missing at the start", "is unsure");
        assertThat(guess.out()).contains("only a guess");
        List<List<String>> aligned = scores();
        Cli.ok(compare(clean, "--original", clip.originals(), "--loss", "frame:at=0-5"));
        assertThat(aligned).containsExactlyInAnyOrderElementsOf(scores());

        Cli.ok(compare(late, "--original", clip.originals(), "--no-align"));
        assertThat(Cli.rows(out().resolve("results.csv")))
                .allMatch(row ->
                        row.get("pictures").equals("11") && row.get("alignment").equals("position"));
    }

    @Test
    void aSweepAlignsTooAndItsReportSaysSo() throws IOException {
        without("5");
        Path study = Files.writeString(directory.resolve("study.toml"), """
                methods = "obma"
                sequence = [
                    { name = "aligned", stream = "damaged.264", original = "cam_%d.y4m" },
                    { name = "plain", stream = "damaged.264", original = "cam_%d.y4m", align = "off" },
                ]
                """);
        Path swept = directory.resolve("swept");
        Cli.ok("sweep", study, "-o", swept, "--pictures", 1);
        assertThat(Cli.rows(swept.resolve("results.csv")))
                .map(row -> row.get("pictures"))
                .containsExactly("17", "17", "16", "16");
        assertThat(swept.resolve("report.html")).content().contains("frame 5 is missing");
    }

    @Test
    void psnrHoldsTheLastPictureInEachHole() {
        List<Picture> frames = new ArrayList<>(Clip.VIEWS.get(0));
        frames.set(4, frames.get(3));
        frames.set(9, frames.get(8));
        frames.set(10, frames.get(8));
        Path held = Clip.video(directory.resolve("held.y4m"), frames);
        Path skipped = Clip.video(
                directory.resolve("skipped.y4m"), frames.stream().distinct().toList());
        String expected = Cli.ok("psnr", clip.original(0), held, "--per-frame").out();

        Cli run = Cli.ok("psnr", clip.original(0), skipped, "--per-frame", "--align");
        assertThat(run.out()).isEqualTo(expected);
        assertThat(run.err()).contains("frames 4, 9-10 are missing");
        assertThat(Cli.ok("psnr", clip.original(0), held, "--per-frame", "--align")
                        .out())
                .isEqualTo(expected);
        assertThat(Cli.ok("psnr", clip.original(0), skipped).err()).contains("only the first 14", "--align");
    }

    @Test
    void psnrGivesNoScoreAgainstAnotherSourceUnlessToldTo() {
        Path black = Clip.video(directory.resolve("black.y4m"), List.of(Picture.allocate(Clip.WIDTH, Clip.HEIGHT)));
        Cli refused = Cli.run("psnr", clip.original(0), black, "--align", "--per-frame");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).hasLineCount(1).contains("not seem to be the source", "--align-anyway");
        assertThat(Cli.ok("psnr", clip.original(0), black, "--align-anyway").err())
                .contains("is unsure");
    }
}
