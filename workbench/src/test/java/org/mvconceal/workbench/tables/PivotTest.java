package org.mvconceal.workbench.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialResult;

class PivotTest {
    private static final Map<Dimension, String> OVER_BASE = Map.of(Dimension.METHOD, "base");

    /** A trial of one picture in each of two views; the second scores 2 dB more. */
    private static TrialResult result(String sequence, String method, int seed, double psnr) {
        StreamDescription stream = new StreamDescription(
                sequence, "", StreamDescription.ScoredAgainst.ORIGINAL, 1, 100, StreamDescription.Aligned.POSITION);
        Trial trial = new Trial(
                new Condition(stream, "mb:5%", "mask", "", "", "mb", 0.05, true),
                new MethodDescription(method, 0, false),
                seed,
                "");
        return new TrialResult(
                trial,
                null,
                List.of(),
                Stream.of(0, 1)
                        .map(view -> new TrialResult.ViewScores(
                                view,
                                0,
                                new Tally()
                                        .add(Sum.PICTURES, 1)
                                        .add(Sum.SCORED, 1)
                                        .add(Sum.PSNR_Y, psnr - 1 + 2 * view)))
                        .toList(),
                true,
                false,
                null);
    }

    /** In "a", the gains by seed are 1, 2 and 3 over widely spread scores; in "b", 1 each. */
    private static List<TrialResult> study() {
        List<TrialResult> trials = new ArrayList<>();
        for (int seed = 1; seed <= 3; seed++) {
            trials.addAll(List.of(
                    result("a", "base", seed, 10 * seed),
                    result("a", "new", seed, 11 * seed),
                    result("b", "base", seed, 30),
                    result("b", "new", seed, 31)));
        }
        return trials;
    }

    @Test
    void gainsArePairedAndCarryStudentsInterval() {
        Pivot pivot = new Pivot(
                "t",
                "T",
                List.of(Dimension.SEQUENCE),
                List.of(Dimension.METHOD),
                List.of(Score.LEAD, Score.GAIN),
                Map.of(),
                OVER_BASE,
                true);
        // t(0.975, 2) = 4.303 and s = 1, so the margin is 4.303 / sqrt(3) = 2.48.
        assertThat(pivot.apply(new Results(study())).markdown()).startsWith("""
                | Sequence |  base |       new | new, Gain (dB) |
                | -------- | ----: | --------: | -------------: |
                | a        | 20.00 | **22.00** |   +2.00 ± 2.48 |
                | b        | 30.00 | **31.00** |   +1.00 ± 0.00 |
                | Mean     | 25.00 | **26.50** |   +1.50 ± 1.24 |
                """);
    }

    @Test
    void aTableCanKeepOneViewAndMeasureFromAnotherSequence() {
        Pivot pivot = new Pivot(
                "t",
                "T",
                List.of(Dimension.METHOD),
                List.of(),
                List.of(Score.LEAD, Score.GAIN),
                Map.of(
                        Dimension.VIEW,
                        List.of("1"),
                        Dimension.SEQUENCE,
                        List.of("b"),
                        Dimension.METHOD,
                        List.of("new", "base")),
                Map.of(Dimension.SEQUENCE, "a"),
                false);
        assertThat(pivot.apply(new Results(study())).text())
                .containsPattern("new +32.00 +\\+9.00 ± [\\d.]+\nbase +31.00 +\\+10.00");
    }

    @Test
    void aRankingOverSequencesTakesEachAsOneSample() {
        // The gains are 2 and 1, so s = 0.707; with t(0.975, 1) = 12.706, the margin is 6.35.
        assertThat(new StandardTables(new Results(study()), "base").ranking().text())
                .containsPattern("new +26.50 +\\+1.50 ± 6.35 .* 2–0\n")
                .contains("interval over sequences");

        List<TrialResult> trials = study();
        for (int seed = 1; seed <= 3; seed++) {
            trials.addAll(List.of(result("c", "base", seed, 30), result("c", "new", seed, 27)));
            trials.addAll(List.of(result("d", "base", seed, 30), result("d", "new", seed, 30.001)));
        }
        // With -3 and a tie, s = 2.160; t(0.975, 3) = 3.182.
        assertThat(new StandardTables(new Results(trials), "base").ranking().text())
                .containsPattern("new +27.50 +\\+0.00 ± 3.44 .* 2–1\n");
    }

    @Test
    void aMethodWithAFailedTrialGetsNoMeanOverTheRest() {
        List<TrialResult> trials = study();
        trials.set(1, TrialResult.failed(trials.get(1).trial(), "broke"));
        assertThat(new StandardTables(new Results(trials), "base").ranking().text())
                .containsPattern("base +25.00.*\nnew +failed");
    }
}
