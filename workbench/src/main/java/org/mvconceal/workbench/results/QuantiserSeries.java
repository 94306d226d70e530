package org.mvconceal.workbench.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Encodings that differ in {@code --qp} alone, under one loss: the points of a rate-distortion curve.
 *
 * @param results those of one sequence, or of all the sequences that have this series
 */
public record QuantiserSeries(List<String> encodings, String loss, Results results) {
    private static final Pattern QUANTISER = Pattern.compile("(?:^| )--qp \\S+");
    private static final String QUANTISER_IN_NAME = "(?i)^qp?[ =_-]*\\d+[ ,_-]*|[ ,_-]*(qp?[ =_-]*\\d+|\\d+$)";

    /** Each series that has two quantisers or more, with all the sequences that have it. */
    public static List<QuantiserSeries> in(Results results) {
        Map<List<String>, Map<String, Condition>> alike = new LinkedHashMap<>();
        for (TrialResult result : results.all()) {
            Condition condition = result.trial().condition();
            if (result.stored() != null && !condition.stream().encoding().isEmpty()) {
                String options = result.stored().description().encoderOptions();
                String others = QUANTISER.matcher(options).replaceAll("").strip();
                alike.computeIfAbsent(
                                List.of(condition.stream().sequence(), condition.loss(), others),
                                key -> new LinkedHashMap<>())
                        .putIfAbsent(options, condition);
            }
        }
        Map<List<Object>, List<Condition>> shared = new LinkedHashMap<>();
        for (Map<String, Condition> byOptions : alike.values()) {
            List<Condition> points = List.copyOf(byOptions.values());
            if (points.size() > 1) {
                shared.computeIfAbsent(List.of(encodings(points), points.get(0).loss()), key -> new ArrayList<>())
                        .addAll(points);
            }
        }
        return shared.values().stream()
                .map(points -> new QuantiserSeries(
                        encodings(points),
                        points.get(0).loss(),
                        results.where(trial -> points.contains(trial.condition()))))
                .sorted(Comparator.comparingInt(
                        series -> results.values(Dimension.ENCODING).indexOf(series.encodings.get(0))))
                .toList();
    }

    private static List<String> encodings(List<Condition> conditions) {
        return conditions.stream()
                .map(condition -> condition.stream().encoding())
                .distinct()
                .toList();
    }

    public List<String> sequences() {
        return results.values(Dimension.SEQUENCE);
    }

    public QuantiserSeries of(String sequence) {
        return new QuantiserSeries(encodings, loss, results.where(Dimension.SEQUENCE, Set.of(sequence)));
    }

    /** What the encodings' names share besides a quantiser, which may be nothing; or else the first and the last. */
    public String name(UnaryOperator<String> naming) {
        List<String> names = encodings.stream().map(naming).toList();
        List<String> stems = names.stream()
                .map(name -> name.replaceAll(QUANTISER_IN_NAME, ""))
                .distinct()
                .toList();
        return stems.size() == 1 ? stems.get(0) : names.get(0) + " to " + names.get(names.size() - 1);
    }

    /** Has no points if the method lacks a score somewhere in the series. */
    public RateCurve curve(MethodDescription method) {
        return curve(results.where(method), Metric.PSNR_Y);
    }

    public RateCurve errorFree() {
        return curve(results.succeeded(), Metric.PSNR_Y_ERROR_FREE);
    }

    /** Over several sequences, a point has the mean of their PSNRs and the geometric mean of their bitrates. */
    private RateCurve curve(Results trials, Metric psnr) {
        List<RateCurve.Point> points = new ArrayList<>();
        for (String encoding : encodings) {
            Results point = trials.where(Dimension.ENCODING, Set.of(encoding));
            Estimate score = point.mean(psnr);
            if (!score.exists() || !point.values(Dimension.SEQUENCE).equals(sequences())) {
                return new RateCurve(List.of());
            }
            double logRate = point.distinct(trial -> trial.condition().stream()).stream()
                    .mapToDouble(stream -> StrictMath.log(stream.kilobitsPerSecond()))
                    .average()
                    .orElseThrow();
            points.add(new RateCurve.Point(StrictMath.exp(logRate), score.mean()));
        }
        return new RateCurve(points);
    }
}
