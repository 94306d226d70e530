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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.Measure;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.Trial;

/** The tables that every study gets. */
public final class StandardTables {
    /** The names that {@link #files} always uses. */
    public static final List<String> NAMES =
            List.of("ranking", "by-loss", "gains", "by-view", "by-layer", "sources", "streams");

    private static final String RANKING_BY_LOSS = "ranking-by-loss";

    /** The names that {@link #occasional} may use. */
    public static final List<String> OCCASIONAL_NAMES =
            Stream.concat(Stream.of(RANKING_BY_LOSS), BdTables.NAMES.stream()).toList();

    private static final List<Score> SOURCES = Stream.of(
                    Metric.SPATIAL_PERCENT, Metric.TEMPORAL_PERCENT, Metric.INTER_VIEW_PERCENT)
            .map(Score::of)
            .toList();

    /** What a ranking in a paper does without first. */
    private static final List<String> SPARE = Stream.of(
                    Metric.FALLBACKS, Metric.CANDIDATES_PER_MB, Metric.PSNR_Y_LOST, Metric.SSIM_Y)
            .map(Metric::title)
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
        tables.forEach(table -> files.put(table.paper().name(), table));
        files.putAll(occasional());
        return files;
    }

    /** The tables that need several sequences or several quantisers, by the name of their files. */
    public Map<String, Table> occasional() {
        Map<String, Table> files = new LinkedHashMap<>();
        rankingByLoss().ifPresent(table -> files.put(RANKING_BY_LOSS, table));
        files.putAll(BdTables.of(results, Objects.requireNonNull(baseline.get(METHOD))));
        return files;
    }

    /** Where there are several losses, a ranking for each under which several sequences met the same methods. */
    public Optional<Table> rankingByLoss() {
        List<String> losses = results.lossesWithMeans();
        if (losses.isEmpty() || results.values(LOSS).size() == 1) {
            return Optional.empty();
        }
        Pivot pivot = new Pivot(
                RANKING_BY_LOSS,
                "Ranking by loss, over sequences",
                List.of(LOSS, METHOD),
                List.of(),
                List.of(
                        Score.LEAD,
                        Score.CLIP_GAIN,
                        Score.WINS,
                        Score.of(Metric.SSIM_Y),
                        Score.of(Metric.CONCEAL_MS_PER_PICTURE),
                        Score.of(Metric.DELAY)),
                Map.of(LOSS, losses),
                baseline,
                false);
        return Optional.of(pivot.ranked(results).sparing(SPARE));
    }

    /** The methods, best first. Where they did not all meet the same conditions, each condition stands apart. */
    public Table ranking() {
        List<Condition> conditions = results.distinct(Trial::condition);
        if (!results.isBalanced()) {
            return table(
                            "ranking",
                            "Methods by condition",
                            with(conditionDimensions(), METHOD),
                            List.of(),
                            rankingScores(false),
                            false)
                    .sparing(SPARE);
        }
        int sequences = results.values(SEQUENCE).size();
        String title = conditions.size() == 1
                ? results.names().of(conditions.get(0))
                : "Mean over " + conditions.size() + " conditions"
                        + (sequences > 1 ? " of " + sequences + " sequences" : "");
        return new Pivot(
                        "ranking",
                        title,
                        List.of(METHOD),
                        List.of(),
                        rankingScores(sequences > 1),
                        Map.of(),
                        baseline,
                        false)
                .ranked(results)
                .sparing(SPARE);
    }

    private List<Score> rankingScores(boolean byClip) {
        List<Measure> others = new ArrayList<>(List.of(results.leadingPsnr(), Metric.PSNR_Y_LOST, Metric.SSIM_Y));
        others.addAll(results.added());
        others.remove(results.lead());
        others.addAll(List.of(Metric.CANDIDATES_PER_MB, Metric.FALLBACKS, Metric.CONCEAL_MS_PER_PICTURE, Metric.DELAY));
        List<Score> scores = new ArrayList<>(List.of(Score.LEAD, byClip ? Score.CLIP_GAIN : Score.GAIN));
        others.forEach(metric -> scores.add(Score.of(metric)));
        if (byClip) {
            scores.add(Score.WINS);
        }
        return scores;
    }

    public Table byLoss() {
        return table(
                "by-loss",
                "Quality by sequence and loss",
                conditionDimensions(),
                List.of(METHOD),
                List.of(Score.LEAD),
                hasMean());
    }

    public Table gains() {
        return table(
                "gains",
                "Gain by sequence and loss",
                conditionDimensions(),
                List.of(METHOD),
                List.of(Score.GAIN),
                hasMean());
    }

    /** Quality by view or by layer. */
    public Table split(Dimension dimension) {
        return new Pivot(
                        "by-" + dimension.key(),
                        "Quality by " + dimension.key(),
                        with(varyingDimensions(), dimension),
                        List.of(METHOD),
                        List.of(Score.LEAD),
                        Map.of(),
                        baseline,
                        false)
                .apply(dimension == LAYER ? results.own() : results);
    }

    /** Where the concealed blocks came from, and how good they are. */
    public Table sources() {
        List<Score> scores = new ArrayList<>(SOURCES);
        scores.addAll(List.of(Score.of(Metric.PSNR_Y_LOST), Score.LEAD));
        return table(
                "sources",
                "Sources by view and layer",
                with(varyingDimensions(), METHOD, VIEW, LAYER),
                List.of(),
                scores,
                false);
    }

    private Table streams() {
        return table(
                "streams",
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

    private Table table(
            String name,
            String title,
            List<Dimension> rows,
            List<Dimension> columns,
            List<Score> scores,
            boolean mean) {
        return new Pivot(name, title, rows, columns, scores, Map.of(), baseline, mean).apply(results);
    }
}
