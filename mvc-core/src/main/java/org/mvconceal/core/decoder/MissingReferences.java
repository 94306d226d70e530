package org.mvconceal.core.decoder;

import java.util.BitSet;
import java.util.List;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.recon.SliceContext;
import org.mvconceal.core.kernel.Mv;

/** Follows, macroblock by macroblock, what derives from a picture that never came and was not concealed. */
final class MissingReferences {
    private MissingReferences() {}

    /** Whether any entry of a slice's lists is a stand-in, or has macroblocks that derive from one. */
    static boolean areIn(List<List<Reference>> lists) {
        for (List<Reference> list : lists) {
            for (Reference reference : list) {
                if (reference.missing() || !reference.frame().missingReference().isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether an inter macroblock, whose motion is in its frame, predicts from such samples. */
    static boolean areRead(SliceContext slice, int address) {
        MotionField motion = slice.frame.motion;
        int left = 16 * (address % slice.frame.widthMbs());
        int top = 16 * (address / slice.frame.widthMbs());
        for (int i = 0; i < 32; i++) {
            int at = MotionField.block(address, i >> 4, i & 15);
            int refIdx = motion.refIndices[at >> 2];
            if (refIdx < 0) {
                continue;
            }
            Reference reference = slice.reference(i >> 4, refIdx);
            // The centre of the block decides. With the filters' reach, a gradual refresh would never be seen to end.
            int x = left + 4 * Blocks.column(i & 15) + 2 + (Mv.x(motion.vectors[at]) >> 2);
            int y = top + 4 * Blocks.row(i & 15) + 2 + (Mv.y(motion.vectors[at]) >> (motion.fieldMbs[address] ? 1 : 2));
            if (reference.missing() || isUnfounded(reference.frame(), x, y)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isUnfounded(Frame frame, int x, int y) {
        int column = Math.max(0, Math.min(frame.widthMbs() - 1, x >> 4));
        int row = Math.max(0, Math.min(frame.heightMbs() - 1, y >> 4));
        return frame.missingReference().get(row * frame.widthMbs() + column);
    }

    /** Lost macroblocks are taken to be made from the same place of the latest reference. */
    static BitSet afterConcealment(BitSet received, BitSet lost, PictureTask task) {
        BitSet all = new BitSet();
        if (!task.marked.isEmpty()) {
            Frame latest = task.marked.get(task.marked.size() - 1);
            latest.awaitFinished();
            all.or(latest.missingReference());
            all.and(lost);
        }
        received.andNot(lost);
        all.or(received);
        return all;
    }
}
