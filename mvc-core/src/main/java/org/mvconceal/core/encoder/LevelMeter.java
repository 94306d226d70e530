package org.mvconceal.core.encoder;

import java.util.List;
import java.util.Optional;
import org.mvconceal.core.internal.syntax.Sps;

/** Watches the access units of a stream, or of its base view, and finds the lowest level that allows them (A.3). */
final class LevelMeter {
    private final List<Bucket> buckets;
    private final int views;
    private final int unitMbs;
    private final double rate;
    private final boolean limitsSlices;
    /** cpbBrVclFactor; applied to all bytes, it also keeps the NAL limits. */
    private final int bitsPerUnit;

    private long units;
    private long totalBits;

    /** The coded picture buffer of one level, as the bits that have yet to arrive. */
    private static final class Bucket {
        final Level level;
        double backlog;
        boolean broken;

        Bucket(Level level) {
            this.level = level;
        }
    }

    LevelMeter(Sps sps, int bufferFrames) {
        views = Math.max(1, sps.views().size());
        unitMbs = views * sps.sizeMbs();
        rate = sps.frameRate();
        limitsSlices = sps.profile() != Profile.BASELINE.idc;
        bitsPerUnit = sps.profile() >= Profile.HIGH.idc ? 1250 : 1000;
        buckets = Level.ALL.stream()
                .filter(level -> level.holdsPicture(sps.widthMbs(), sps.heightMbs()))
                .filter(level -> level.framesPerView(sps.sizeMbs(), views) >= bufferFrames)
                .filter(level -> unitMbs * rate <= throughput(level) && rate <= maxRate(level))
                .map(Bucket::new)
                .toList();
    }

    private double throughput(Level level) {
        return (double) Level.scale(views) * level.mbsPerSecond();
    }

    /** 1 / fR. */
    private static int maxRate(Level level) {
        return level.idc() < 60 ? 172 : 300;
    }

    void add(long bytes, int slices) {
        for (Bucket bucket : buckets) {
            Level level = bucket.level;
            double arriving = (double) bitsPerUnit * level.bitRate() / rate;
            bucket.backlog = Math.max(0, bucket.backlog - arriving) + 8 * bytes;
            double mbs = units == 0 ? Math.max(unitMbs, throughput(level) / maxRate(level)) : throughput(level) / rate;
            bucket.broken |= bucket.backlog > (double) bitsPerUnit * level.cpb()
                    || bytes > 384 * mbs / level.minCompression()
                    || (limitsSlices && (double) slices * level.sliceRate() > mbs);
        }
        units++;
        totalBits += 8 * bytes;
    }

    /** Empty if the stream is beyond every level. */
    Optional<Level> lowest() {
        return buckets.stream()
                .filter(bucket -> !bucket.broken)
                .map(bucket -> bucket.level)
                .filter(level -> totalBits * rate <= (double) units * bitsPerUnit * level.bitRate())
                .findFirst();
    }
}
