package org.mvconceal.workbench.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;

/** What a decode lost and repaired, view by view. */
public final class DecodeSummary implements Consumer<OutputPicture> {
    private static final class Counts {
        final Tally tally = new Tally();
        String size = "";
        int damaged;
        int whollyLost;
        int brokenSlices;
        int missingReference;
    }

    private final Map<Integer, Counts> views = new TreeMap<>();

    @Override
    public void accept(OutputPicture picture) {
        Counts counts = views.computeIfAbsent(picture.view(), view -> new Counts());
        Tally tally = LostBlocks.count(picture, LostBlocks.of(picture));
        counts.tally.add(tally);
        counts.damaged += tally.get(Sum.LOST) > 0 ? 1 : 0;
        counts.whollyLost += tally.get(Sum.LOST) == tally.get(Sum.MACROBLOCKS) ? 1 : 0;
        counts.brokenSlices += picture.repair().brokenSlices();
        counts.missingReference += picture.missingReference().isEmpty() ? 0 : 1;
        if (counts.size.isEmpty()) {
            counts.size = picture.format().width() + "x" + picture.format().height();
        }
    }

    public boolean isDamaged() {
        return views.values().stream().anyMatch(counts -> counts.damaged > 0);
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        views.forEach((view, counts) -> {
            Tally tally = counts.tally;
            String start = "View " + view + ": " + count(tally, Sum.PICTURES, "picture") + " of " + counts.size;
            String broken =
                    counts.brokenSlices == 0 ? "" : "; " + Numbers.count(counts.brokenSlices, "slice") + " broken";
            String missingReference = counts.missingReference == 0
                    ? ""
                    : "; " + counts.missingReference + (counts.missingReference == 1 ? " predicts" : " predict")
                            + " from a picture that never came";
            String flaws = missingReference
                    + (tally.get(Sum.WITHOUT_RESIDUAL) == 0
                            ? ""
                            : "; " + count(tally, Sum.WITHOUT_RESIDUAL, "macroblock") + " without residual");
            if (counts.damaged == 0) {
                lines.add(start + (flaws.isEmpty() ? "; nothing lost" : flaws) + broken);
                return;
            }
            lines.add(start + "; " + count(tally, Sum.LOST, "macroblock") + " lost ("
                    + Numbers.percent(tally.get(Sum.LOST), tally.get(Sum.MACROBLOCKS)) + ") in "
                    + Numbers.count(counts.damaged, "picture") + ", " + counts.whollyLost + " of them whole" + flaws
                    + broken);
            lines.add("  concealed: " + share(tally, Sum.TEMPORAL) + " temporal, " + share(tally, Sum.INTER_VIEW)
                    + " inter-view, "
                    + share(tally, Sum.SPATIAL) + " spatial; " + Numbers.fixed(Metric.CANDIDATES_PER_MB.of(tally), 1)
                    + " candidates per macroblock, " + count(tally, Sum.FALLBACKS, "fallback"));
        });
        return lines;
    }

    private static String count(Tally tally, Sum sum, String noun) {
        return Numbers.count((long) tally.get(sum), noun);
    }

    private static String share(Tally tally, Sum source) {
        return Numbers.percent(tally.get(source), tally.get(Sum.LOST));
    }
}
