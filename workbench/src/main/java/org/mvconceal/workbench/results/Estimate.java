package org.mvconceal.workbench.results;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A mean over seeds.
 *
 * @param margin half the width of its 95% interval, or NaN where it has none
 */
public record Estimate(double mean, double margin) {
    public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

    /** The mean of independent samples, with Student's interval. */
    static Estimate of(double[] samples) {
        int n = samples.length;
        double mean = Arrays.stream(samples).sum() / n;
        if (n < 2) {
            return new Estimate(mean, Double.NaN);
        }
        double variance =
                Arrays.stream(samples).map(x -> (x - mean) * (x - mean)).sum() / (n - 1);
        double quantile = new TDistribution(null, n - 1).inverseCumulativeProbability(0.975);
        return new Estimate(mean, quantile * Math.sqrt(variance / n));
    }

    public boolean exists() {
        return !Double.isNaN(mean);
    }

    /** As a difference: signed, and with its interval. */
    public String asGain(int decimals) {
        String number = withInterval(decimals);
        return (number.startsWith("-") || !exists() ? "" : "+") + number;
    }

    public String withInterval(int decimals) {
        return Numbers.fixed(mean, decimals) + (Double.isNaN(margin) ? "" : " ± " + Numbers.fixed(margin, decimals));
    }
}
