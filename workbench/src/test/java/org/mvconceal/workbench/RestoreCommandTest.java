package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.workbench.comparison.Comparison;
import org.mvconceal.workbench.comparison.ScoreRow;

/** The second stage and the spread of error, as the commands and results show them. */
class RestoreCommandTest {
    @TempDir
    Path directory;

    @Test
    void theSpreadErrorIsWhatTheLostAreaLeavesOfTheWholeWithAnOriginalOrWithout() throws IOException {
        Clip clip = Clip.in(directory);
        ScoreRow row = Comparison.of(clip.stream())
                .losses("mb:20%")
                .methods("copy")
                .run()
                .rows()
                .get(0);
        double lostShare = row.number("lost_mbs")
                / row.number("pictures")
                / (Clip.WIDTH * Clip.HEIGHT / 256)
                * Math.pow(10, (row.number("psnr_y_pooled") - row.number("psnr_y_lost")) / 10);
        assertThat(row.number("spread_error_percent"))
                .isBetween(5.0, 95.0)
                .isCloseTo(100 * (1 - lostShare), within(0.05));
        ScoreRow againstOriginal = Comparison.of(clip.stream())
                .originals(clip.original(0), clip.original(1))
                .losses("mb:20%")
                .methods("copy")
                .run()
                .rows()
                .get(0);
        assertThat(againstOriginal.text("spread_error_percent")).isEqualTo(row.text("spread_error_percent"));
    }

    @Test
    void aRestoredTrialIsScoredOnItsCorrectedPictures() throws IOException {
        List<ScoreRow> rows = Comparison.of(Clip.in(directory).stream())
                .losses("mb:20%")
                .methods("copy", "restore:base=copy")
                .run()
                .rows();
        assertThat(rows.get(2).number("psnr_y_pooled"))
                .isGreaterThan(rows.get(0).number("psnr_y_pooled") + 0.2);
        assertThat(rows.get(2).number("delay")).isEqualTo(32);
    }

    @Test
    void decodeMentionsRestoreOnlyForDamageAndRestoreLeavesACleanStreamAlone() throws IOException {
        Path stream = Clip.in(directory).stream();
        assertThat(Cli.ok("decode", stream, "--loss", "mb:5%").out()).contains("Method: fusion", "--method restore");
        assertThat(Cli.ok("decode", stream).out()).doesNotContain("restore");
        assertThat(Cli.ok("decode", stream, "--method", "restore", "--md5").out())
                .isEqualTo(Cli.ok("decode", stream, "--md5").out());
    }

    @Test
    void datasetRefusesASecondStage() throws IOException {
        assertThat(Cli.run(
                                "dataset",
                                Clip.in(directory).stream(),
                                "--loss",
                                "mb:5%",
                                "--method",
                                "restore",
                                "-o",
                                directory.resolve("set"))
                        .err())
                .contains("name its base");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "field_cabac_hierb_spatial_reorder_mmco",
                "paff_cavlc_b_spatial_slices_cintra",
                "mbaff_cabac_b_temporal"
            })
    void interlacedStreamsGainToo(String name) throws IOException {
        List<ScoreRow> rows = Comparison.of(SharedFiles.get("interlaced/avc/" + name + ".264"))
                .losses("mb:10%")
                .methods("fusion", "restore:preset=fast:every-picture=on")
                .frames(9)
                .run()
                .rows();
        assertThat(rows.get(1).number("psnr_y_pooled"))
                .isGreaterThan(rows.get(0).number("psnr_y_pooled") + 0.05);
    }
}
