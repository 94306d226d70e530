package org.mvconceal.workbench.external;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The frame that each of another decoder's pictures of one view shows. No two show the same. */
final class Placement {
    static final int SURPLUS = -1;

    private final int[] frames;
    private final BitSet doubtful;

    /** By picture, its frame or {@link #SURPLUS}, and whether it fits another frame as well or better. */
    Placement(int[] frames, BitSet doubtful) {
        this.frames = frames;
        this.doubtful = doubtful;
    }

    /**
     * Places pictures by the packets that they were decoded from, in whatever order they came out.
     *
     * @param sources by picture, the frames that had slices in its packet. Of several, it shows the one that fits best
     */
    static Placement bySource(List<Collection<Integer>> sources, List<BlockSketch> pictures, List<BlockSketch> ours) {
        int[] frames = new int[pictures.size()];
        BitSet taken = new BitSet();
        for (int i = 0; i < frames.length; i++) {
            BlockSketch picture = pictures.get(i);
            frames[i] = sources.get(i).stream()
                    .filter(frame -> frame < ours.size() && !taken.get(frame))
                    .min(Comparator.comparingDouble(frame -> picture.distance(ours.get(frame))))
                    .orElse(SURPLUS);
            if (frames[i] != SURPLUS) {
                taken.set(frames[i]);
            }
        }
        return new Placement(frames, new BitSet());
    }

    int frameOf(int picture) {
        return frames[picture];
    }

    int pictures() {
        return frames.length;
    }

    boolean isDoubtful(int picture) {
        return doubtful.get(picture);
    }

    int doubts() {
        return doubtful.cardinality();
    }
}
