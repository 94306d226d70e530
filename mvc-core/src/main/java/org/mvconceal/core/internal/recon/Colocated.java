package org.mvconceal.core.internal.recon;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.syntax.MacroblockPairs;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;

/** Finds the co-located block (8.4.1.2.1), whether either picture is coded as a frame, as fields or in MBAFF. */
final class Colocated {
    private final Frame current;
    private final int width;

    /** By parity: the motion of the coded picture that holds those lines of the first entry of list 1. */
    private final MotionField[] motions;

    private final boolean codedAsFields;

    /** The parity of the field that is nearer in time, which a frame macroblock takes. */
    private final int nearerParity;

    /**
     * What {@link #find} found: which motion, the index in it of the list that counts, and whether that is of a field.
     */
    private int foundParity;

    private int at;
    private boolean ofField;

    Colocated(Frame current, Frame reference, Function<Frame, MotionField> motionOf) {
        this.current = current;
        width = current.widthMbs();
        motions = new MotionField[] {motionOf.apply(reference.origin(0)), motionOf.apply(reference.origin(1))};

        codedAsFields = reference.origin(0).id().structure().isField();
        int now = current.id().time();
        int toTop = Math.abs(reference.order.count(PictureStructure.TOP_FIELD) - now);
        nearerParity = toTop < Math.abs(reference.order.count(PictureStructure.BOTTOM_FIELD) - now) ? 0 : 1;
    }

    /** Moves to the block for one of a macroblock that lies in a frame or in a field (Table 8-8). */
    void find(int address, PictureStructure structure, int block) {
        if (!structure.isField() && !codedAsFields && !motions[0].fieldMbs[address]) {
            ofField = false;
            moveTo(0, address, block);
        } else {
            findInPair(address, structure, block);
        }
    }

    private void findInPair(int address, PictureStructure structure, int block) {
        int pair = current.id().structure().isField() ? address : MacroblockPairs.pair(address, width);
        int top = MacroblockPairs.topAddress(pair, width);
        int column = Blocks.column(block);
        int row = Blocks.row(block);
        ofField = codedAsFields || motions[0].fieldMbs[top];
        if (!ofField) {
            moveTo(0, top + row / 2 * width, Blocks.at(column, 2 * row));
            return;
        }
        int parity = structure.isField() ? structure.parity() : nearerParity;
        int fieldRow = structure.isField() ? row : 2 * MacroblockPairs.half(address, width) + row / 2;
        moveTo(parity, codedAsFields ? pair : top + parity * width, Blocks.at(column, fieldRow));
    }

    private void moveTo(int parity, int address, int block) {
        foundParity = parity;
        at = MotionField.block(address, 0, block);
        at = motions[foundParity].refIndices[at >> 2] >= 0 ? at : MotionField.block(address, 1, block);
    }

    /** Whether all blocks of the macroblock would find the same motion. */
    boolean isUniform(PictureStructure structure) {
        return motions[foundParity].uniform[at >> 5] && (ofField || !structure.isField());
    }

    /** colZeroFlag, if the picture is a short-term reference. */
    boolean isStill() {
        int mv = motions[foundParity].vectors[at];
        return motions[foundParity].refIndices[at >> 2] == 0 && Math.abs(Mv.x(mv)) <= 1 && Math.abs(Mv.y(mv)) <= 1;
    }

    /** mvCol in the lines of a frame or of a field. */
    int vector(PictureStructure structure) {
        int mv = motions[foundParity].vectors[at];
        return ofField == structure.isField() ? mv : Mv.of(Mv.x(mv), ofField ? 2 * Mv.y(mv) : Mv.y(mv) / 2);
    }

    /** The picture that MapColToList0 looks for; null for an intra block. */
    @Nullable
    PictureId target(PictureStructure structure) {
        PictureId target = motions[foundParity].target(at);
        return target == null || ofField == structure.isField()
                ? target
                : motions[foundParity].targetOrder(at).id(structure);
    }
}
