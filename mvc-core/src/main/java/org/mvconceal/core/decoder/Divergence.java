package org.mvconceal.core.decoder;

import java.lang.ref.WeakReference;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.internal.frame.ContaminationMap;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * Where a decoder's frames differ from those of the error-free decode of the same packets. That is a fact about lost
 * data, so it is kept apart from the frames, which concealers hold. Unlike the contamination map it says what did
 * change, which after a few pictures is far less than what may have.
 */
final class Divergence {
    /**
     * @param changed the cells in which any plane differs from the twin
     * @param sameMotion whether direct prediction gets the twin's vectors from it
     */
    record Difference(WeakReference<Frame> twin, ContaminationMap changed, boolean sameMotion) {}

    private static final ContaminationMap NOTHING = new ContaminationMap(1, 1);

    private final Map<Frame, Difference> known = Collections.synchronizedMap(new WeakHashMap<>());

    /** How a finished frame differs from an error-free one; null if that is not known. */
    @Nullable
    Difference between(Frame frame, Frame twin) {
        if (frame == twin) {
            return new Difference(new WeakReference<>(twin), NOTHING, true);
        }
        Difference difference = known.get(frame);
        return difference != null && difference.twin().refersTo(twin) ? difference : null;
    }

    /** For a frame that was decoded whole. */
    void keepWhole(Frame frame, CodedSlice.@Nullable Reconstruction twin) {
        if (twin != null) {
            BitSet all = new BitSet();
            all.set(0, frame.sizeMbs());
            keep(frame, twin.frame(), all, false);
        }
    }

    /** Compares the macroblocks in which the two can differ. */
    void keep(Frame frame, Frame twin, BitSet suspects, boolean sameMotion) {
        ContaminationMap changed = new ContaminationMap(frame.widthMbs(), frame.heightMbs());
        for (int address = suspects.nextSetBit(0); address >= 0; address = suspects.nextSetBit(address + 1)) {
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                int x = 16 * (address % frame.widthMbs()) + 8 * (quadrant & 1);
                int y = 16 * (address / frame.widthMbs()) + 4 * (quadrant & 2);
                if (differs(frame.samples(), twin.samples(), x, y)) {
                    changed.set(x, y, 8);
                }
            }
        }
        known.put(frame, new Difference(new WeakReference<>(twin), changed, sameMotion));
    }

    /** In an 8x8 block. The two pictures have one layout. */
    private static boolean differs(Picture a, Picture b, int x, int y) {
        long bits = 0;
        Plane luma = a.luma();
        for (int row = 0, at = luma.index(x, y); row < 8 && bits == 0; row++, at += luma.stride()) {
            bits = Lanes.load(luma.samples(), at) ^ Lanes.load(b.luma().samples(), at);
        }
        int stride = a.cb().stride();
        for (int i = 0; i < 4 && bits == 0; i++) {
            int at = a.cb().index(x / 2, y / 2 + (i & 2));
            bits = Lanes.loadHalves(a.plane(1 + i % 2).samples(), at, stride)
                    ^ Lanes.loadHalves(b.plane(1 + i % 2).samples(), at, stride);
        }
        return bits != 0;
    }
}
