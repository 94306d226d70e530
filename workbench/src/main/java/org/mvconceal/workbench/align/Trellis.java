package org.mvconceal.workbench.align;

import java.util.Arrays;

/**
 * The cheapest order-keeping way to show pictures at frames, by dynamic programming from both ends. A node is a number
 * of pictures that are dealt with and a number of frames that they cover.
 */
final class Trellis {
    static final int DROPPED = -1;
    private static final float NEVER = Float.POSITIVE_INFINITY;

    private final Costs costs;

    /** By picture and frame: the least cost of the earlier pictures, and any hole, if the picture is shown there. */
    private final float[][] before;

    /** By node: the least cost of the remaining pictures. */
    private final float[][] after;

    /** A trellis whose last picture is the last of its video if {@code atEnd}. */
    Trellis(Costs costs, boolean atEnd) {
        this.costs = costs;
        before = new float[costs.pictures()][costs.frames()];
        after = new float[costs.pictures() + 1][costs.frames() + 1];
        forward();
        backward(atEnd);
    }

    private float[] unreachable() {
        float[] nodes = new float[costs.frames() + 1];
        Arrays.fill(nodes, NEVER);
        return nodes;
    }

    private void forward() {
        float[] nodes = unreachable();
        float[] dropping = unreachable();
        nodes[0] = 0;
        for (int picture = 0; picture < costs.pictures(); picture++) {
            float hole = NEVER;
            float shown = NEVER;
            float opening = costs.hole(picture);
            for (int frame = 0; frame <= costs.frames(); frame++) {
                float here = nodes[frame];
                dropping[frame] = Math.min(dropping[frame], here + Costs.SURPLUS) + costs.drop(picture);
                nodes[frame] = Math.min(shown, dropping[frame]);
                if (frame < costs.frames()) {
                    before[picture][frame] = Math.min(here, hole);
                    shown = before[picture][frame] + costs.match(picture, frame);
                    hole = Math.min(hole, here + opening) + Costs.PER_MISSING_FRAME;
                }
            }
        }
    }

    private void backward(boolean atEnd) {
        float[] dropping = unreachable();
        for (int frame = 0; frame <= costs.frames(); frame++) {
            after[costs.pictures()][frame] = atEnd ? costs.end(frame) : 0;
        }
        for (int picture = costs.pictures() - 1; picture >= 0; picture--) {
            float hole = NEVER;
            float opening = costs.hole(picture);
            for (int frame = costs.frames(); frame >= 0; frame--) {
                float shown = frame < costs.frames() ? from(picture, frame) : NEVER;
                dropping[frame] = Math.min(dropping[frame], after[picture + 1][frame]) + costs.drop(picture);
                after[picture][frame] = Math.min(shown, Math.min(hole + opening, dropping[frame] + Costs.SURPLUS));
                hole = Math.min(hole, shown) + Costs.PER_MISSING_FRAME;
            }
        }
    }

    /** The least cost of this picture and the later ones, if it is shown at the frame. */
    private float from(int picture, int frame) {
        return costs.match(picture, frame) + after[picture + 1][frame + 1];
    }

    /** How much more than the best one the best alignment costs that shows the picture at the frame. */
    float margin(int picture, int frame) {
        return before[picture][frame] + from(picture, frame) - after[0][0];
    }

    /** Each picture's frame, or {@link #DROPPED}. Of equal ways it takes the one whose holes and drops come last. */
    int[] best() {
        int[] frames = new int[costs.pictures()];
        Arrays.fill(frames, DROPPED);
        for (int picture = 0, next = 0; picture < frames.length; ) {
            float least = NEVER;
            int chosen = DROPPED;
            for (int frame = next; frame < costs.frames(); frame++) {
                float hole = frame == next ? 0 : costs.hole(picture) + (frame - next) * Costs.PER_MISSING_FRAME;
                if (isLess(hole + from(picture, frame), least)) {
                    least = hole + from(picture, frame);
                    chosen = frame;
                }
            }
            int taken = 1;
            float dropping = Costs.SURPLUS;
            for (int last = picture; last < frames.length && dropping < least; last++) {
                dropping += costs.drop(last);
                if (isLess(dropping + after[last + 1][next], least)) {
                    least = dropping + after[last + 1][next];
                    chosen = DROPPED;
                    taken = last + 1 - picture;
                }
            }
            frames[picture] = chosen;
            next = chosen == DROPPED ? next : chosen + 1;
            picture += taken;
        }
        return frames;
    }

    /** Less by more than rounding. */
    private static boolean isLess(float cost, float other) {
        return cost + 1e-3f < other;
    }
}
