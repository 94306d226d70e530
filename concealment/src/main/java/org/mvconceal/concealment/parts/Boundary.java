package org.mvconceal.concealment.parts;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/**
 * The good samples around a lost rectangle, and the two costs of matching against them. A cost is a mean absolute
 * difference in units of 1/{@link #UNIT}, in which a received side counts three times as much as a concealed one.
 */
public final class Boundary {
    /** The cost of a mean difference of one sample level. */
    public static final int UNIT = 256;

    private static final int RECEIVED_WEIGHT = 3;
    private static final int STRIDE = Interpolator.MAX_BLOCK;

    /** One side's samples, and the step that leads from it into the rectangle. */
    private static final class Strip {
        final BlockMatcher matcher = new BlockMatcher();
        int x;
        int y;
        int width;
        int height;
        int inwardX;
        int inwardY;
        int weight;
    }

    private final Strip[] strips = {new Strip(), new Strip(), new Strip(), new Strip()};
    private final Interpolator interpolator = new Interpolator();
    private final byte[] prediction = new byte[STRIDE * (STRIDE + 1)];
    private final MatchCost outer = (reference, mv, limit) -> cost(reference, mv, limit, 0);
    private final MatchCost inner = (reference, mv, limit) -> cost(reference, mv, limit, 1);
    private final boolean dense;
    private int count;
    private int totalWeight;

    /** A {@code dense} one is for searches of hundreds of positions: it uses the references' half-sample planes. */
    public Boundary(boolean dense) {
        this.dense = dense;
    }

    /** Moves to a whole macroblock, with a boundary that is {@code layers} samples thick. */
    public Boundary around(LostBlock block, int layers) {
        return around(block.picture(), block.x(), block.y(), 16, 16, layers);
    }

    /** Moves to a partition's share of the boundary; if none of that is good, to the whole macroblock's. */
    public Boundary around(LostBlock block, Partitioning size, int partition, int layers) {
        int x = block.x() + size.x(partition);
        int y = block.y() + size.y(partition);
        return around(block.picture(), x, y, size.width(), size.height(), layers)
                        .isEmpty()
                ? around(block, layers)
                : this;
    }

    /** Moves to a rectangle in a lost macroblock. Only its sides that face a good macroblock count. */
    public Boundary around(DecodedPicture picture, int x, int y, int width, int height, int layers) {
        count = 0;
        totalWeight = 0;
        add(picture, x, y - layers, width, layers, 0, 1);
        add(picture, x, y + height, width, layers, 0, -1);
        add(picture, x - layers, y, layers, height, 1, 0);
        add(picture, x + width, y, layers, height, -1, 0);
        return this;
    }

    private void add(DecodedPicture picture, int x, int y, int width, int height, int inwardX, int inwardY) {
        MacroblockStatus status = picture.statusAt(inwardX > 0 ? x + width - 1 : x, inwardY > 0 ? y + height - 1 : y);
        if (status == MacroblockStatus.LOST) {
            return;
        }
        Strip strip = strips[count++];
        strip.matcher.target(picture.samples().luma(), x, y, width, height);
        strip.x = x;
        strip.y = y;
        strip.width = width;
        strip.height = height;
        strip.inwardX = inwardX;
        strip.inwardY = inwardY;
        strip.weight = status == MacroblockStatus.RECEIVED ? RECEIVED_WEIGHT : 1;
        totalWeight += strip.weight * width * height;
    }

    /** Leaves out the right side, unless it is the only one. */
    public Boundary dropRight() {
        if (count > 1 && strips[count - 1].inwardX < 0) {
            Strip strip = strips[--count];
            totalWeight -= strip.weight * strip.width * strip.height;
        }
        return this;
    }

    /** Whether no side is good, so that every candidate costs zero. */
    public boolean isEmpty() {
        return count == 0;
    }

    /** Outer boundary matching: the boundary against the same samples around the candidate. */
    public MatchCost outer() {
        return outer;
    }

    /** Inner boundary matching, for a boundary of one layer: the boundary against the candidate's own edge. */
    public MatchCost inner() {
        return inner;
    }

    /** The cost of the boundary against the samples further out in its own picture, within the same macroblocks. */
    public int change(DecodedPicture picture, int distance) {
        return cost(picture, Mv.ZERO, Integer.MAX_VALUE, -distance);
    }

    private int cost(DecodedPicture reference, int mv, int limit, int inward) {
        long bound = (long) limit * totalWeight;
        long sum = 0;
        HalfSamplePlanes planes = dense && (mv & 0x0003_0003) != 0 ? reference.halfSamples() : null;
        for (int i = 0; i < count && sum < bound; i++) {
            Strip strip = strips[i];
            int dx = Mv.x(mv) + 4 * inward * strip.inwardX;
            int dy = Mv.y(mv) + 4 * inward * strip.inwardY;
            sum += (long) UNIT * strip.weight * sad(strip, reference.samples().luma(), planes, dx, dy);
        }
        return count == 0 ? 0 : (int) (sum / totalWeight);
    }

    private int sad(Strip strip, Plane luma, @Nullable HalfSamplePlanes planes, int dx, int dy) {
        if (planes != null) {
            return strip.matcher.sad(planes, Mv.of(dx, dy));
        }
        if (((dx | dy) & 3) == 0) {
            return strip.matcher.sadWhole(luma, dx >> 2, dy >> 2);
        }
        interpolator.luma(luma, 4 * strip.x + dx, 4 * strip.y + dy, strip.width, strip.height, prediction, 0, STRIDE);
        return strip.matcher.sad(prediction, 0, STRIDE);
    }
}
