package org.mvconceal.core.internal.timeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.entropy.SliceParser;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.picture.MacroblockType;

/** What the data of the first picture after a gap in frame_num says of that gap. */
final class SliceEvidence {
    private @Nullable SliceParser parser;

    /** Whether no slice parses to any place where it could end, so that the headers are likely to be misread too. */
    boolean isGarbage(AccessUnit unit) {
        for (List<CodedSlice> view : unit.slices.values()) {
            for (CodedSlice slice : view) {
                SliceData data = parse(slice);
                boolean mayBeRight =
                        data.error() == null || slice.arrival.delivery().cut();
                for (int i = 0; i < data.parsed() && !mayBeRight; i++) {
                    mayBeRight = data.bytesAfter(i) >= 0;
                }
                if (mayBeRight) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether it predicts from the last frame of the gap, which it may not if the gap was intended (8.2.5.2). */
    boolean isPredictedFrom(AccessUnit unit) {
        for (List<CodedSlice> view : unit.slices.values()) {
            for (CodedSlice slice : view) {
                int index = slice.header.type == SliceType.P ? indexOfPreviousFrame(slice.header) : -1;
                if (index >= 0 && uses(slice, index)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Its place in list 0: where a modification puts it, or else first after the modified entries (8.2.4). */
    private static int indexOfPreviousFrame(SliceHeader header) {
        List<SliceHeader.Modification> steps = header.modifications.get(0);
        int behind = 0;
        for (int i = 0; i < steps.size(); i++) {
            SliceHeader.Modification step = steps.get(i);
            if (step.idc() < 2) {
                behind += step.idc() == 0 ? step.value() + 1 : -step.value() - 1;
                if ((behind & header.sps.maxFrameNum() - 1) == 1) {
                    return i;
                }
            }
        }
        return steps.size() < header.refCount[0] ? steps.size() : -1;
    }

    private boolean uses(CodedSlice slice, int index) {
        SliceData data = parse(slice);
        Macroblock mb = new Macroblock();
        for (int i = 0; i < data.count(); i++) {
            data.load(i, mb);
            for (int quadrant = 0; quadrant < 4 && !mb.type.isIntra(); quadrant++) {
                if ((mb.type == MacroblockType.SKIP ? 0 : mb.refIdx(0, quadrant)) == index) {
                    return true;
                }
            }
        }
        return false;
    }

    private SliceData parse(CodedSlice slice) {
        parser = parser != null ? parser : new SliceParser();
        return slice.data(parser);
    }
}
