package org.mvconceal.core.internal.syntax;

import org.jspecify.annotations.Nullable;

/** A picture parameter set (7.3.2.2). */
public record Pps(
        int id,
        int spsId,
        boolean cabac,
        boolean bottomFieldOrderPresent,
        SliceGroups groups,
        int defaultRefs0,
        int defaultRefs1,
        boolean weightedPred,
        int weightedBipredIdc,
        int initQp,
        int cbQpOffset,
        boolean deblockingControlPresent,
        boolean constrainedIntra,
        boolean redundantCountPresent,
        boolean transform8x8,
        @Nullable ScalingLists scaling,
        int crQpOffset) {

    static Pps parse(NalUnit nal) {
        BitReader in = nal.payload();
        int id = in.ue("pic_parameter_set_id", 255);
        int spsId = in.ue("seq_parameter_set_id", 31);
        boolean cabac = in.flag();
        boolean bottomFieldOrder = in.flag();
        SliceGroups groups = SliceGroups.read(in);
        int refs0 = in.ue("num_ref_idx_l0_default_active_minus1", 31) + 1;
        int refs1 = in.ue("num_ref_idx_l1_default_active_minus1", 31) + 1;
        boolean weightedPred = in.flag();
        int bipredIdc = BitstreamException.check("weighted_bipred_idc", in.bits(2), 0, 2);
        // Deeper samples widen the range of the quantiser; their refusal comes with the sequence's set.
        int initQp = 26 + in.se("pic_init_qp_minus26", -62, 25);
        in.se();
        int cbQpOffset = in.se("chroma_qp_index_offset", -12, 12);
        boolean deblockingControl = in.flag();
        boolean constrainedIntra = in.flag();
        boolean redundantCount = in.flag();
        boolean high = in.remaining() > 0;
        boolean transform8x8 = high && in.flag();
        ScalingLists scaling = high && in.flag() ? ScalingLists.read(in, transform8x8 ? 8 : 6) : null;
        int crQpOffset = high ? in.se("second_chroma_qp_index_offset", -12, 12) : cbQpOffset;
        return new Pps(
                id,
                spsId,
                cabac,
                bottomFieldOrder,
                groups,
                refs0,
                refs1,
                weightedPred,
                bipredIdc,
                initQp,
                cbQpOffset,
                deblockingControl,
                constrainedIntra,
                redundantCount,
                transform8x8,
                scaling,
                crQpOffset);
    }

    /** The quantiser offset of chroma component 1 or 2. */
    public int chromaQpOffset(int component) {
        return component == 1 ? cbQpOffset : crQpOffset;
    }
}
