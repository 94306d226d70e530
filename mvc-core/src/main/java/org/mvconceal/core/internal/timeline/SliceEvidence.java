package org.mvconceal.core.internal.timeline;

import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.picture.MacroblockType;

/** What the data of the pictures after a gap in frame_num says of that gap. */
final class SliceEvidence {
    private SliceEvidence() {}

    /** Whether no slice parses to any place where it could end, so that the headers are likely to be misread too. */
    static boolean isGarbage(AccessUnit unit) {
        for (CodedSlice slice : unit.allSlices()) {
            SliceData data = slice.data();
            boolean mayBeRight =
                    data.error() == null || slice.arrival.delivery().cut();
            for (int i = 0; i < data.parsed() && !mayBeRight; i++) {
                mayBeRight = data.bytesAfter(i) >= 0;
            }
            if (mayBeRight) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether a picture is seen to predict from a frame whose number is so far behind its own. Frames of an intended
     * gap may not be predicted from (8.2.5.2).
     */
    static boolean predictsFrom(AccessUnit unit, int nearest, int farthest) {
        for (CodedSlice slice : unit.allSlices()) {
            for (int list = 0; list < slice.header.type.lists(); list++) {
                long indices = indicesOf(slice.header, list, nearest, farthest);
                if (indices != 0 && uses(slice, list, indices)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * A bit for each list entry that is known to be such a frame: where a modification puts it, or, for the
     * frame just before a P picture, first after the modified entries (8.2.4).
     */
    private static long indicesOf(SliceHeader header, int list, int nearest, int farthest) {
        int[] steps = header.modifiedPicNumDifferences(list);
        long indices = 0;
        boolean previousIsNamed = false;
        for (int i = 0; i < steps.length; i++) {
            int behind = header.structure.isField() ? steps[i] >> 1 : steps[i];
            indices |= behind >= nearest && behind <= farthest ? 1L << i : 0;
            previousIsNamed |= behind == 1;
        }
        return header.type == SliceType.P && nearest == 1 && !previousIsNamed ? indices | 1L << steps.length : indices;
    }

    private static boolean uses(CodedSlice slice, int list, long indices) {
        SliceData data = slice.data();
        Macroblock mb = new Macroblock();
        for (int i = 0; i < data.count(); i++) {
            data.load(i, mb);
            for (int quadrant = 0; quadrant < 4 && !mb.type.isIntra(); quadrant++) {
                int refIdx = mb.type == MacroblockType.SKIP ? 0 : mb.refIdx(list, quadrant) >> (mb.field ? 1 : 0);
                if (refIdx >= 0 && (indices >> refIdx & 1) != 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
