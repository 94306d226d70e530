package org.mvconceal.core.encoder;

import java.util.List;
import java.util.Optional;
import org.mvconceal.core.internal.syntax.Sps;

/** Watches the access units of a stream, or of its base view, and finds the levels that allow them (A.3, H.10.2). */
final class LevelMeter {
    /** In macroblocks: a multiview picture above this size may not have slices of any length (H.10.2.1 w). */
    private static final int SMALL_PICTURE = 1620;

    private final List<Bucket> buckets;
    private final int views;
    private final int sizeMbs;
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
        sizeMbs = sps.sizeMbs();
        rate = sps.frameRate();
        limitsSlices = sps.profile() != Profile.BASELINE.idc;
        bitsPerUnit = sps.profile() >= Profile.HIGH.idc ? 1250 : 1000;
        buckets = Level.ALL.stream()
                .filter(level -> level.holdsPicture(sps.widthMbs(), sps.heightMbs()))
                .filter(level -> level.framesPerView(sps.sizeMbs(), views) >= bufferFrames)
                .filter(level -> views * sizeMbs * rate <= throughput(level) && rate <= maxRate(level))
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

    /** Takes a view of the access unit that is added next (H.10.2.1 l, n, t, v and w). */
    void addView(StreamLevels.CodedSize view) {
        for (Bucket bucket : buckets) {
            bucket.broken |= exceeds(bucket.level, 1, view.bytes(), view.slices())
                    || (sizeMbs > SMALL_PICTURE && view.longestSlice() > bucket.level.frameMbs() / 4);
        }
    }

    void add(long bytes, int slices) {
        for (Bucket bucket : buckets) {
            Level level = bucket.level;
            double arriving = (double) bitsPerUnit * level.bitRate() / rate;
            bucket.backlog = Math.max(0, bucket.backlog - arriving) + 8 * bytes;
            bucket.broken |= bucket.backlog > (double) bitsPerUnit * level.cpb()
                    || exceeds(level, Level.scale(views), bytes, slices);
        }
        units++;
        totalBits += 8 * bytes;
    }

    /** Whether bytes or slices pass what MinCR and SliceRate allow {@code scale} pictures of this access unit. */
    private boolean exceeds(Level level, int scale, long bytes, int slices) {
        double perSecond = level.mbsPerSecond();
        double mbs = scale * (units == 0 ? Math.max(sizeMbs, perSecond / maxRate(level)) : perSecond / rate);
        return bytes > 384 * mbs / level.minCompression()
                || (limitsSlices && (double) slices * level.sliceRate() > mbs);
    }

    /** Lowest first. A higher level may be stricter on bytes or slices, so the list can have gaps. */
    List<Level> allowed() {
        return buckets.stream()
                .filter(bucket -> !bucket.broken)
                .map(bucket -> bucket.level)
                .filter(level -> totalBits * rate <= (double) units * bitsPerUnit * level.bitRate())
                .toList();
    }

    /** Empty if the stream is beyond every level. */
    Optional<Level> lowest() {
        return allowed().stream().findFirst();
    }
}
