package org.mvconceal.core.internal.syntax;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.picture.PictureStructure;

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

    /** Whether x264's list of options came before it. */
    public boolean fromX264;

    /** The address in raster order, in an MBAFF frame too. */
    public int firstMb;

    public SliceType type = SliceType.I;
    public int frameNum;
    public PictureStructure structure = PictureStructure.FRAME;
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
    /** Whether the slice comes as data partitions, which slice_id then ties together. */
    public boolean partitioned;

    public int sliceId;

    /** Where slice_data() starts in the RBSP, in bits. */
    public int dataPosition;

    public SliceHeader(Sps sps, Pps pps, LevelScales scales) {
        this.sps = sps;
        this.pps = pps;
        this.scales = scales;
    }

    /** MbaffFrameFlag. */
    public boolean mbaff() {
        return sps.mbaff() && !structure.isField();
    }

    /** PicSizeInMbs. */
    public int sizeMbs() {
        return structure.isField() ? sps.sizeMbs() / 2 : sps.sizeMbs();
    }

    /** pic_order_cnt_lsb as it would be for the earlier field of an interlaced frame. */
    public int earliestLsb() {
        boolean bottomFirst = !sps.frameMbsOnly() && sps.order().type() == 0 && deltaPocBottom < 0;
        return bottomFirst ? pocLsb + deltaPocBottom & (1 << sps.order().log2MaxLsb()) - 1 : pocLsb;
    }

    /** Whether another slice of the same picture builds the same reference lists. */
    public boolean hasSameLists(SliceHeader other) {
        return type == other.type
                && Arrays.equals(refCount, other.refCount)
                && modifications.equals(other.modifications);
    }

    /**
     * For each modification of a list, CurrPicNum minus the PicNum that it names; -1 where it names another kind of
     * picture.
     */
    public int[] modifiedPicNumDifferences(int list) {
        List<Modification> steps = modifications.get(list);
        int mask = sps.maxFrameNum() * (structure.isField() ? 2 : 1) - 1;
        int[] differences = new int[steps.size()];
        for (int i = 0, behind = 0; i < differences.length; i++) {
            Modification step = steps.get(i);
            behind = step.idc() > 1 ? behind : behind + (step.idc() == 0 ? step.value() + 1 : -step.value() - 1) & mask;
            differences[i] = step.idc() > 1 ? -1 : behind;
        }
        return differences;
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
