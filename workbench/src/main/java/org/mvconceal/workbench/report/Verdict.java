package org.mvconceal.workbench.report;

import java.util.List;
import java.util.Map;
import org.mvconceal.workbench.results.ClipGain;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.DisplayNames;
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
        DisplayNames names = results.names();
        MethodDescription best = ranked.get(0);
        String score = Numbers.fixed(results.where(best).mean(lead).mean(), lead.decimals()) + lead.unit();
        if (ranked.size() == 1) {
            return names.of(best) + " scores " + score + ".";
        }
        MethodDescription second = ranked.get(1);
        Estimate margin = gain(results.where(best), lead, second.spec());
        Estimate gain = gain(results.where(best), lead, baseline);
        String over = lead.unit().equals(" dB") ? " dB over " : " against ";
        boolean tied = margin.mean() == 0 || Math.abs(margin.mean()) <= margin.margin();
        return names.of(best) + " leads with " + score + ": " + margin.asGain(lead.decimals()) + over + names.of(second)
                + (tied ? ", which is too close to call" : "")
                + (gain.exists() && !second.spec().equals(baseline)
                        ? ", and " + gain.asGain(lead.decimals()) + over + names.of(baseline)
                        : "")
                + ".";
    }

    /** With the interval that the ranking has. */
    private static Estimate gain(Results results, Measure lead, String over) {
        Map<Dimension, String> baseline = Map.of(Dimension.METHOD, over);
        return results.values(Dimension.SEQUENCE).size() > 1
                ? ClipGain.of(results, lead, baseline).estimate()
                : results.gain(lead, baseline);
    }
}
