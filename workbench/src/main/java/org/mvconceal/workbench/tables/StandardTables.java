package org.mvconceal.workbench.tables;

import static org.mvconceal.workbench.results.Dimension.ENCODING;
import static org.mvconceal.workbench.results.Dimension.LAYER;
import static org.mvconceal.workbench.results.Dimension.LOSS;
import static org.mvconceal.workbench.results.Dimension.METHOD;
import static org.mvconceal.workbench.results.Dimension.SEQUENCE;
import static org.mvconceal.workbench.results.Dimension.VIEW;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Trial;

/** The tables that every study gets. */
public final class StandardTables {
    /** The names that {@link #files} uses. */
    public static final List<String> NAMES =
            List.of("ranking", "by-loss", "gains", "by-view", "by-layer", "sources", "streams");

    private static final List<Score> SOURCES = Stream.of(
                    Metric.SPATIAL_PERCENT, Metric.TEMPORAL_PERCENT, Metric.INTER_VIEW_PERCENT)
            .map(Score::of)
            .toList();

    private final Results results;
    private final Map<Dimension, String> baseline;

    /** Tables of these results, with gains over the baseline method. */
    public StandardTables(Results results, String baseline) {
        this.results = results;
        this.baseline = Map.of(METHOD, baseline);
    }

    /** Every table, by the name of its files. */
    public Map<String, Table> files() {
        List<Table> tables = List.of(ranking(), byLoss(), gains(), split(VIEW), split(LAYER), sources(), streams());
        Map<String, Table> files = new LinkedHashMap<>();
        for (int i = 0; i < tables.size(); i++) {
            files.put(NAMES.get(i), tables.get(i));
        }
        return files;
    }

    /** The methods, best first. Where they did not all meet the same conditions, each condition stands apart. */
    public Table ranking() {
        List<Condition> conditions = results.distinct(Trial::condition);
        if (!results.isBalanced()) {
            return table(
                    "Methods by condition", with(conditionDimensions(), METHOD), List.of(), rankingScores(), false);
        }
        String title =
                conditions.size() == 1 ? conditions.get(0).label() : "Mean over " + conditions.size() + " conditions";
        List<String> order =
                results.ranking().stream().map(MethodDescription::spec).toList();
        return new Pivot("", title, List.of(METHOD), List.of(), rankingScores(), Map.of(METHOD, order), baseline, false)
                .apply(results);
    }

    private List<Score> rankingScores() {
        List<Measure> others = new ArrayList<>(List.of(results.leadingPsnr(), Metric.PSNR_Y_LOST, Metric.SSIM_Y));
        others.addAll(results.added());
        others.remove(results.lead());
        others.addAll(List.of(Metric.CANDIDATES_PER_MB, Metric.FALLBACKS, Metric.CONCEAL_MS_PER_PICTURE, Metric.DELAY));
        return Stream.concat(Stream.of(Score.LEAD, Score.GAIN), others.stream().map(Score::of))
                .toList();
    }

    public Table byLoss() {
        return table(
                "Quality by sequence and loss", conditionDimensions(), List.of(METHOD), List.of(Score.LEAD), hasMean());
    }

    public Table gains() {
        return table(
                "Gain by sequence and loss", conditionDimensions(), List.of(METHOD), List.of(Score.GAIN), hasMean());
    }

    /** Quality by view or by layer. */
    public Table split(Dimension dimension) {
        return table(
                "Quality by " + dimension.key(),
                with(varyingDimensions(), dimension),
                List.of(METHOD),
                List.of(Score.LEAD),
                false);
    }

    /** Where the concealed blocks came from, and how good they are. */
    public Table sources() {
        List<Score> scores = new ArrayList<>(SOURCES);
        scores.addAll(List.of(Score.of(Metric.PSNR_Y_LOST), Score.LEAD));
        return table(
                "Sources by view and layer", with(varyingDimensions(), METHOD, VIEW, LAYER), List.of(), scores, false);
    }

    private Table streams() {
        return table(
                "Streams",
                conditionDimensions(),
                List.of(),
                Stream.of(Metric.STREAM_KBPS, Metric.PSNR_Y_ERROR_FREE, Metric.PICTURES, Metric.LOST_PERCENT)
                        .map(Score::of)
                        .toList(),
                false);
    }

    private boolean hasMean() {
        return results.isBalanced()
                && results.values(LOSS).size()
                        < results.distinct(Trial::condition).size();
    }

    private List<Dimension> conditionDimensions() {
        return results.values(ENCODING).size() > 1 ? List.of(SEQUENCE, ENCODING, LOSS) : List.of(SEQUENCE, LOSS);
    }

    private List<Dimension> varyingDimensions() {
        return conditionDimensions().stream()
                .filter(dimension -> results.values(dimension).size() > 1)
                .toList();
    }

    private static List<Dimension> with(List<Dimension> first, Dimension... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }

    private Table table(String title, List<Dimension> rows, List<Dimension> columns, List<Score> scores, boolean mean) {
        return new Pivot("", title, rows, columns, scores, Map.of(), baseline, mean).apply(results);
    }
}
