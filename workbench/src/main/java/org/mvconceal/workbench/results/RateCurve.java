package org.mvconceal.workbench.results;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** PSNR against bitrate, with Bjøntegaard's differences between two such curves, by piecewise cubic interpolation. */
public record RateCurve(List<Point> points) {
    /** The scores at one quantiser. */
    public record Point(double kilobitsPerSecond, double psnr) {
        private double logRate() {
            return StrictMath.log(kilobitsPerSecond);
        }
    }

    public RateCurve {
        points = points.stream()
                .sorted(Comparator.comparingDouble(Point::kilobitsPerSecond))
                .toList();
    }

    /** The mean gain in dB at equal bitrate; NaN if the curves share no bitrates. */
    public double bdPsnr(RateCurve anchor) {
        return meanDifference(anchor, Point::logRate, Point::psnr);
    }

    /** The mean change of bitrate in percent at equal PSNR; NaN unless both curves rise, and share some PSNR. */
    public double bdRate(RateCurve anchor) {
        return 100 * StrictMath.expm1(meanDifference(anchor, Point::psnr, Point::logRate));
    }

    private double meanDifference(RateCurve anchor, ToDoubleFunction<Point> x, ToDoubleFunction<Point> y) {
        MonotoneCubic ours = interpolate(x, y);
        MonotoneCubic theirs = anchor.interpolate(x, y);
        if (!ours.exists() || !theirs.exists()) {
            return Double.NaN;
        }
        double from = Math.max(ours.start(), theirs.start());
        double to = Math.min(ours.end(), theirs.end());
        return from < to ? (ours.integral(from, to) - theirs.integral(from, to)) / (to - from) : Double.NaN;
    }

    private MonotoneCubic interpolate(ToDoubleFunction<Point> x, ToDoubleFunction<Point> y) {
        return new MonotoneCubic(
                points.stream().mapToDouble(x).toArray(),
                points.stream().mapToDouble(y).toArray());
    }
}
