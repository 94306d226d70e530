package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.Picture;

class CompareTest extends ClipFixture {

    private Cli compare(Object... options) {
        return Cli.run(Stream.concat(Stream.of("compare", clip.stream(), "-o", out, "--no-report"), Stream.of(options))
                .toArray());
    }

    private List<Map<String, String>> rows(String file) throws IOException {
        return Cli.rows(out.resolve(file));
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void thereIsARowPerLossMethodSeedAndViewAndItDoesNotDependOnThreadsOrCompany() throws IOException {
        Cli run = compare(
                "--loss",
                "mb:25%",
                "--loss",
                "slice:20%",
                "--methods",
                "none,copy,obma",
                "--seeds",
                "1-3",
                "--threads",
                1);
        assertThat(run.out())
                .containsPattern("(?s)\nobma .*\nnone .*-\\d+\\.\\d\\d ± .*Loss model: mask.*Loss model: packet");
        List<Map<String, String>> all = rows("results.csv");
        assertThat(all)
                .hasSize(2 * 3 * 3 * 2)
                .allMatch(row -> row.get("pictures").equals("17"));
        assertThat(rows("frames.csv")).hasSize(all.size() * Clip.FRAMES);
        assertThat(all)
                .filteredOn(row -> row.get("loss").equals("mb:25%"))
                .allMatch(row -> number(row, "lost_mbs") == 16 * Clip.MACROBLOCKS / 4);

        compare("--loss", "slice:20%", "--methods", "obma", "--seeds", 2, "--threads", 8);
        assertThat(rows("results.csv")).hasSize(2).isSubsetOf(all);
    }

    @Test
    void aFrameLimitChangesNoScoreBeforeIt() throws IOException {
        compare("--loss", "mb:20%", "--loss", "frame:20%", "--methods", "obma");
        List<Map<String, String>> all = rows("frames.csv");
        compare("--loss", "mb:20%", "--loss", "frame:20%", "--methods", "obma", "--frames", 11);
        assertThat(rows("frames.csv")).hasSize(2 * 2 * 11).isSubsetOf(all);
    }

    @Test
    void scoresAgreeWithFfmpegPerPicture() throws Exception {
        compare("--loss", "slice:20%", "--methods", "obma", "--original", clip.originals());
        Path decoded = directory.resolve("decoded.y4m");
        Cli.ok("decode", clip.stream(), "--loss", "slice:20%", "--method", "obma", "--views", 1, "-o", decoded);
        List<String> theirs = new String(
                        Oracle.run(
                                "ffmpeg",
                                "-i",
                                decoded,
                                "-i",
                                clip.original(1),
                                "-lavfi",
                                "psnr=stats_file=-",
                                "-f",
                                "null",
                                "-"),
                        StandardCharsets.UTF_8)
                .lines()
                .toList();
        List<Map<String, String>> ours = rows("frames.csv").stream()
                .filter(row -> row.get("view").equals("1"))
                .toList();
        assertThat(ours).hasSameSizeAs(theirs);
        for (int frame = 0; frame < Clip.FRAMES; frame++) {
            for (String column : List.of("psnr_y", "psnr_u", "psnr_v")) {
                double expected = Double.parseDouble(theirs.get(frame).replaceAll(".*" + column + ":(\\S+).*", "$1"));
                assertThat(number(ours.get(frame), column)).isCloseTo(expected, within(0.01));
            }
        }
        Map<String, String> total = rows("results.csv").get(1);
        assertThat(Cli.ok("psnr", clip.original(1), decoded).out())
                .contains(total.get("psnr_y"), total.get("psnr_y_pooled"));
    }

    @Test
    void theLostAreaOfAnUnreferencedPictureHoldsAllItsError() throws IOException {
        Path mask = Files.writeString(directory.resolve("mask.csv"), "1,1,2,1");
        compare("--loss", "mask:" + mask, "--methods", "none");
        Map<String, String> view = rows("results.csv").get(1);
        // Deblocking changes a few samples beside the block, by little.
        assertThat(number(view, "psnr_y_pooled") - number(view, "psnr_y_lost"))
                .isCloseTo(10 * Math.log10(Clip.FRAMES * Clip.MACROBLOCKS), within(0.01));
        assertThat(rows("results.csv").get(0))
                .containsEntry("psnr_y", "99.9900")
                .containsEntry("psnr_y_lost", "");
    }

    @Test
    void aDamagedFileScoresAsItsLossDoesAndAStreamServesAsBothOriginals() throws IOException {
        Path damaged = directory.resolve("damaged.264");
        Cli.ok("damage", clip.stream(), "--loss", "slice:20%", "-o", damaged);
        compare("--loss", "slice:20%", "--methods", "obma");
        List<String> expected =
                rows("results.csv").stream().map(row -> row.get("psnr_y_lost")).toList();
        Cli.ok("compare", damaged, "--original", clip.stream(), "--methods", "obma", "-o", out, "--no-report");
        assertThat(rows("results.csv"))
                .allMatch(row -> row.get("loss_model").equals("packet"))
                .map(row -> row.get("psnr_y_lost"))
                .isEqualTo(expected);

        assertThat(Cli.ok("compare", damaged, "--methods", "obma,copy", "-o", out)
                        .err())
                .contains("nothing to score against");
        assertThat(rows("results.csv")).allMatch(row -> row.get("psnr_y").isEmpty() && number(row, "lost_mbs") > 0);
    }

    @Test
    void originalsThatDoNotFitAreNamed() {
        List<Picture> left = Clip.VIEWS.get(0);
        Path brief = Clip.video(directory.resolve("brief.y4m"), left.subList(0, 9));
        Path small = Clip.video(
                directory.resolve("small.y4m"),
                left.stream().map(picture -> picture.crop(0, 0, 32, 32)).toList());
        Path late = Clip.video(directory.resolve("late.y4m"), left.subList(2, 17));
        Path early = Clip.video(
                directory.resolve("early.y4m"),
                Stream.concat(left.subList(12, 17).stream(), left.stream()).toList());
        Path black = Clip.video(
                directory.resolve("black.y4m"), Collections.nCopies(17, Picture.allocate(Clip.WIDTH, Clip.HEIGHT)));
        BiFunction<Path, Path, String> messages = (first, second) -> compare(
                        "--loss",
                        "mb:9%",
                        "--methods",
                        "copy",
                        "--frames",
                        10,
                        "--original",
                        first,
                        "--original",
                        second)
                .err();

        assertThat(messages.apply(clip.original(0), clip.original(1))).isEmpty();
        assertThat(messages.apply(clip.original(1), clip.original(0))).contains("another view order");
        assertThat(messages.apply(brief, clip.original(1))).contains("has 9 pictures", "--frames 9");
        assertThat(messages.apply(small, clip.original(1))).contains("32x32, not 96x64");
        assertThat(messages.apply(late, clip.original(1))).contains("its frame 0 matches the stream's frame 2");
        assertThat(messages.apply(early, clip.original(1))).contains("its frame 5 matches the stream's frame 0");
        assertThat(messages.apply(clip.original(0), black)).contains("not seem to be the source of view 1");
        assertThat(messages.apply(clip.original(0), clip.stream())).contains("the originals have 3");
    }

    @Test
    void delayAndLostInformationAreMarkedAndAThrowingPluginFailsAlone() throws IOException {
        Cli run = compare(
                "--loss", "mb:9%", "--methods", "peeks,throws,stillborn,copy", "--plugin", TestPlugin.in(directory));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("2 of 4 trials failed", "no idea");
        assertThat(run.out()).contains("peeks [uses lost information]").containsPattern("throws +failed");
        assertThat(out.resolve("tables/by-view.tex")).content().contains("uses lost information");
        assertThat(rows("results.csv"))
                .map(row -> row.get("method") + " " + row.get("delay") + " " + row.get("uses_lost_information") + " "
                        + row.get("error").isEmpty())
                .containsExactly(
                        "peeks 2 true true",
                        "peeks 2 true true",
                        "throws  false false",
                        "stillborn  false false",
                        "copy 0 false true",
                        "copy 0 false true");
    }

    @Test
    void aRankingOfMethodsThatNeverRanSaysWhatDid() {
        assertThat(compare("--loss", "frame:at=3", "--methods", "obma,bma,copy+motion-copy,motion-copy")
                        .err())
                .hasLineCount(1)
                .contains("only whole pictures are lost in clip, frame:at=3", "--slice-rows")
                .contains("obma, bma ran as frame-copy; copy+motion-copy ran as motion-copy.")
                .contains("The baseline obma never ran");
        assertThat(compare("--loss", "mb:9%", "--methods", "copy,motion-copy").err())
                .contains("no whole picture is lost", "motion-copy ran as obma");
        assertThat(compare("--loss", "frame:at=3", "--methods", "frame-copy,motion-copy")
                        .err())
                .isEmpty();
        assertThat(compare("--loss", "mb:9%", "--methods", "obma,bma").err()).isEmpty();
    }

    @Test
    void blocksLeftUnconcealedAndABaselineThatFailedAreWarnedOf() {
        Path plugin = TestPlugin.in(directory);
        assertThat(compare("--loss", "mb:25%", "--methods", "throws,peeks,copy", "--plugin", plugin)
                        .err())
                .contains("peeks left 192 of 192 lost macroblocks unconcealed", "the baseline throws never ran")
                .doesNotContain("copy left");
    }
}
