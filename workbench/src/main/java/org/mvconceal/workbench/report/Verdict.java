package org.mvconceal.workbench.report;

import java.util.List;
import java.util.Map;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.Estimate;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Results;

/** The sentence that a report opens with. */
final class Verdict {
    private Verdict() {}

    static String of(Results results, String baseline) {
        Measure lead = results.lead();
        List<MethodDescription> ranked = results.ranking().stream()
                .filter(method -> results.where(method).mean(lead).exists())
                .toList();
        if (ranked.isEmpty()) {
            return results.failures().isEmpty()
                    ? "There is no original to score against; judge the methods in the viewer."
                    : "No method finished all its trials.";
        }
        if (!results.isBalanced()) {
            return "The methods met different conditions, so each condition is ranked apart.";
        }
        MethodDescription best = ranked.get(0);
        String score = Numbers.fixed(results.where(best).mean(lead).mean(), lead.decimals()) + lead.unit();
        if (ranked.size() == 1) {
            return best.label() + " scores " + score + ".";
        }
        MethodDescription second = ranked.get(1);
        Estimate margin = results.where(best).gain(lead, Map.of(Dimension.METHOD, second.spec()));
        Estimate gain = results.where(best).gain(lead, Map.of(Dimension.METHOD, baseline));
        String over = lead.unit().equals(" dB") ? " dB over " : " against ";
        boolean tied = margin.mean() == 0 || Math.abs(margin.mean()) <= margin.margin();
        return best.label() + " leads with " + score + ": " + margin.asGain(lead.decimals()) + over + second.label()
                + (tied ? ", which is too close to call" : "")
                + (gain.exists() && !second.spec().equals(baseline)
                        ? ", and " + gain.asGain(lead.decimals()) + over + baseline
                        : "")
                + ".";
    }
}
