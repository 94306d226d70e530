package org.mvconceal.core.decoder;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.Lanes;
import org.mvconceal.core.internal.frame.ContaminationMap;
import org.mvconceal.core.internal.frame.Frame;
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

    /**
     * Compares all of a finished frame with its twin. A concealer must write only to lost macroblocks, but one that
     * writes elsewhere is still scored as it decodes.
     */
    void keep(Frame frame, Frame twin, boolean sameMotion) {
        ContaminationMap changed = new ContaminationMap(frame.widthMbs(), frame.heightMbs());
        long[] differences = new long[2 * frame.widthMbs()];
        for (int y = 0; y < 16 * frame.heightMbs(); y += 8) {
            for (int component = 0; component < 3; component++) {
                int side = component == 0 ? 8 : 4;
                compare(
                        frame.samples().plane(component),
                        twin.samples().plane(component),
                        y / 8 * side,
                        side,
                        differences);
            }
            for (int i = 0; i < differences.length; i++) {
                if (differences[i] != 0) {
                    changed.set(8 * i, y, 8);
                    differences[i] = 0;
                }
            }
        }
        known.put(frame, new Difference(new WeakReference<>(twin), changed, sameMotion));
    }

    /** Adds the bits that differ in each square block of a row of them. The two planes have one layout. */
    private static void compare(Plane one, Plane other, int top, int side, long[] differences) {
        byte[] a = one.samples();
        byte[] b = other.samples();
        long inBlock = -1L >>> 64 - 8 * side;
        for (int y = top; y < top + side; y++) {
            int at = one.index(0, y);
            int first = Arrays.mismatch(a, at, at + one.width(), b, at, at + one.width());
            for (int i = first < 0 ? differences.length : first / side; i < differences.length; i++) {
                differences[i] |= (Lanes.load(a, at + side * i) ^ Lanes.load(b, at + side * i)) & inBlock;
            }
        }
    }
}
