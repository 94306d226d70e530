package org.mvconceal.core.motion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;

/** A luma plane at full size and halved again and again. Levels are built on first use, and threads may share them. */
public final class Pyramid {
    private static final int MEAN_RADIUS = 24;

    private final List<Plane> levels = new ArrayList<>();
    private final @Nullable DecodedPicture picture;
    private @Nullable HalfSamplePlanes halfSamples;

    /** The plane is a whole number of macroblocks, with the margin that {@link Interpolator} asks for. */
    public Pyramid(Plane luma) {
        this(luma, null);
    }

    /** Shares the picture's half samples. */
    public Pyramid(DecodedPicture picture) {
        this(picture.samples().luma(), picture);
    }

    private Pyramid(Plane luma, @Nullable DecodedPicture picture) {
        levels.add(luma);
        this.picture = picture;
    }

    /** The plane after some halvings. Its size is rounded up to a multiple of eight, and its edges are extended. */
    public synchronized Plane level(int halvings) {
        while (levels.size() <= halvings) {
            levels.add(halved(levels.get(levels.size() - 1)));
        }
        return levels.get(halvings);
    }

    synchronized HalfSamplePlanes halfSamples() {
        if (halfSamples == null) {
            halfSamples = picture != null ? picture.halfSamples() : new HalfSamplePlanes(level(0));
        }
        return halfSamples;
    }

    private static Plane halved(Plane fine) {
        Plane coarse = new Plane(fine.width() / 2 + 7 & -8, fine.height() / 2 + 7 & -8, Interpolator.MARGIN);
        byte[] from = fine.samples();
        for (int y = 0; y < coarse.height(); y++) {
            for (int x = 0, at = fine.index(0, 2 * y); x < coarse.width(); x += 4, at += 8) {
                long upper = Lanes.load(from, at);
                long lower = Lanes.load(from, at + fine.stride());
                long sums = (upper & Lanes.LOW)
                        + (upper >>> 8 & Lanes.LOW)
                        + (lower & Lanes.LOW)
                        + (lower >>> 8 & Lanes.LOW);
                long means = sums + 2 * Lanes.ONES >>> 2 & Lanes.LOW;
                long pairs = means | means >>> 8;
                Lanes.store(coarse.samples(), coarse.index(x, y), pairs & 0xFFFF | pairs >>> 16 & 0xFFFF_0000L, 4);
            }
        }
        coarse.extendEdges();
        return coarse;
    }

    /** The pyramid of this plane minus its local mean, for matching between cameras that differ in brightness. */
    public Pyramid withoutBrightness() {
        Plane plane = level(0);
        int side = 2 * MEAN_RADIUS + 1;
        int last = plane.width() - 1;
        Plane detail = new Plane(plane.width(), plane.height(), Interpolator.MARGIN);
        int[] columns = new int[plane.width()];
        for (int y = -side + 1; y < plane.height(); y++) {
            for (int x = 0; x <= last; x++) {
                columns[x] += plane.getClamped(x, y + MEAN_RADIUS);
                columns[x] -= y > 0 ? plane.getClamped(x, y - MEAN_RADIUS - 1) : 0;
            }
            int sum = 0;
            for (int x = -side + 1; y >= 0 && x <= last; x++) {
                sum += columns[Math.max(0, Math.min(last, x + MEAN_RADIUS))];
                sum -= x > 0 ? columns[Math.max(0, x - MEAN_RADIUS - 1)] : 0;
                if (x >= 0) {
                    detail.set(x, y, Lanes.clip(128 + plane.get(x, y) - sum / (side * side)));
                }
            }
        }
        detail.extendEdges();
        return new Pyramid(detail);
    }
}
