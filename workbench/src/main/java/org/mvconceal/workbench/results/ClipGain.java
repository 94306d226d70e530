package org.mvconceal.workbench.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A gain with sequences as the sampling unit. Each gives one paired difference, its mean over its conditions and seeds,
 * so the interval covers content as well as seeds.
 *
 * @param wins with {@code losses}, the sequences whose difference is for the better or the worse, and shows in a table
 */
public record ClipGain(Estimate estimate, int wins, int losses) {
    private record Sample(double gain, int conditions) {}

    /** Its mean is that of {@link Results#gain}. */
    public static ClipGain of(Results results, Measure metric, Map<Dimension, String> baseline) {
        Estimate overall = results.gain(metric, baseline);
        List<Sample> samples = new ArrayList<>();
        for (String sequence : results.values(Dimension.SEQUENCE)) {
            Results clip = results.where(Dimension.SEQUENCE, Set.of(sequence));
            Estimate gain = clip.gain(metric, baseline);
            if (gain.exists()) {
                samples.add(
                        new Sample(gain.mean(), clip.distinct(Trial::condition).size()));
            }
        }
        double tie = 0.5 * StrictMath.pow(10, -metric.decimals());
        List<Double> merits = samples.stream()
                .map(sample -> metric.better().merit(sample.gain))
                .toList();
        return new ClipGain(
                overall.exists() ? new Estimate(overall.mean(), margin(samples, overall.mean())) : Estimate.NONE,
                (int) merits.stream().filter(merit -> merit >= tie).count(),
                (int) merits.stream().filter(merit -> merit <= -tie).count());
    }

    /** Student's interval, with each deviation weighted as its sequence is in the mean: by its number of conditions. */
    private static double margin(List<Sample> samples, double mean) {
        double usual = samples.stream().mapToInt(Sample::conditions).average().orElse(1);
        return Estimate.of(samples.stream()
                        .mapToDouble(sample -> (sample.gain - mean) * sample.conditions / usual)
                        .toArray())
                .margin();
    }

    /** Such as {@code 7–1}. */
    public String score() {
        return wins + "–" + losses;
    }
}
