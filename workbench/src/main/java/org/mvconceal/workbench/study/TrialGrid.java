package org.mvconceal.workbench.study;

import java.util.HexFormat;
import java.util.List;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.trial.MethodSpec;

/**
 * The trials on one stream: every loss with every seed and every method.
 *
 * @param metrics the added metrics, which are the same in all grids of a study
 * @param ownPatterns whether a seed gives this sequence other losses than it gives to sequences of other names
 */
public record TrialGrid(
        StreamSource source,
        List<LossPlan> losses,
        List<Integer> seeds,
        List<MethodSpec> methods,
        List<MetricSpec> metrics,
        boolean ownPatterns) {
    public static final int MOST_SEEDS = 10_000;

    /** The seed that chooses the loss, in the range of {@code decode --seed}. */
    int lossSeed(int seed) {
        return ownPatterns
                ? HexFormat.fromHexDigits(Fingerprints.key(source.sequence(), seed), 0, 8) & Integer.MAX_VALUE
                : seed;
    }

    long size() {
        return (long) losses.size() * seeds.size() * methods.size();
    }
}
