package org.mvconceal.core.internal.syntax;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A slice header (7.3.3) with the fields of its NAL header. Whoever makes one fills it; then it never changes. */
public final class SliceHeader {
    /** One step of ref_pic_list_modification: modification_of_pic_nums_idc and the number that follows it. */
    public record Modification(int idc, int value) {}

    /** One memory_management_control_operation, with its picture number field and its long-term index field. */
    public record Marking(int operation, int picture, int longTerm) {}

    public final Sps sps;
    public final Pps pps;
    public final LevelScales scales;

    public int viewId;
    public int viewIndex;
    public boolean reference;
    public boolean idr;
    public boolean anchor;
    public boolean interView = true;
    /** How many sequence parameter sets came before; encoders that repeat them do so before IDR pictures. */
    public int sequenceSetsSeen;

    public int firstMb;
    public SliceType type = SliceType.I;
    public int frameNum;
    public int idrPicId;
    public int pocLsb;
    /** delta_pic_order_cnt[0]. */
    public int deltaPocTop;
    /** delta_pic_order_cnt_bottom or delta_pic_order_cnt[1]. */
    public int deltaPocBottom;

    public int redundantCount;
    public boolean spatialDirect;
    /** The lengths of the two lists. */
    public final int[] refCount = new int[2];

    public List<List<Modification>> modifications = List.of(List.of(), List.of());
    public @Nullable WeightTable weights;
    public boolean longTermIdr;
    public boolean adaptiveMarking;
    public List<Marking> markings = List.of();
    public int cabacInitIdc;
    public int qp;
    /** disable_deblocking_filter_idc. */
    public int deblockingIdc;
    /** FilterOffsetA and FilterOffsetB. */
    public int alphaOffset;

    public int betaOffset;
    public int changeCycle;
    /** Where slice_data() starts in the RBSP, in bits. */
    public int dataPosition;

    public SliceHeader(Sps sps, Pps pps, LevelScales scales) {
        this.sps = sps;
        this.pps = pps;
        this.scales = scales;
    }

    /** Whether another slice of the same picture builds the same reference lists. */
    public boolean hasSameLists(SliceHeader other) {
        return type == other.type
                && Arrays.equals(refCount, other.refCount)
                && modifications.equals(other.modifications);
    }

    /** Whether their sequence parameter sets allow it; those of different views need only agree in size. */
    public boolean mayShareAStreamWith(SliceHeader other) {
        return viewIndex == other.viewIndex ? sps.numbersLike(other.sps) : sps.sameSize(other.sps);
    }

    /** Whether the picture has operation 5, after which numbering starts anew. */
    public boolean resetsNumbering() {
        for (Marking marking : markings) {
            if (marking.operation() == 5) {
                return true;
            }
        }
        return false;
    }
}
