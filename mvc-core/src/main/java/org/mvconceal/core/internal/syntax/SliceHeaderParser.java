package org.mvconceal.core.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.picture.PictureStructure;

/** Reads slice headers against the parameter sets that have arrived. */
public final class SliceHeaderParser {
    /** More than the longest header: full weight tables, list modifications and markings. */
    private static final int HEADER_BYTES = 2048;

    private static final int EXTENDED_PROFILE = 88;
    private static final SliceType[] TYPES = SliceType.values();

    private final ParameterSets sets;
    private @Nullable SliceHeader previous;
    private long slices;
    private long strays;

    public SliceHeaderParser(ParameterSets sets) {
        this.sets = sets;
    }

    /** Parses a slice; {@code prefix} is the prefix NAL unit that came right before it, if any. */
    public SliceHeader parse(NalUnit nal, @Nullable NalUnit prefix) {
        BitReader in = nal.payload(HEADER_BYTES);
        int firstMb = in.ue();
        int type = in.ue("slice_type", 9) % 5;
        Pps pps = sets.picture(in.ue("pic_parameter_set_id", 255));
        Sps sps = sets.sequence(pps.spsId(), nal.hasMvcHeader());
        if (type > 2) {
            throw isExtendedProfile(sps)
                    ? new UnsupportedFeatureException("SP and SI slices")
                    : new BitstreamException("a stray sign of SP and SI slices");
        }
        if (nal.type() == NalUnit.PARTITION_A && (pps.cabac() || !isExtendedProfile(sps))) {
            throw new BitstreamException("a stray sign of data partitioning");
        }
        SliceHeader h = new SliceHeader(sps, pps, scales(sps, pps));

        h.type = TYPES[type];
        view(h, nal, prefix);
        pictureIdentity(h, in);
        int last = (h.mbaff() ? h.sizeMbs() / 2 : h.sizeMbs()) - 1;
        BitstreamException.check("first_mb_in_slice", firstMb, 0, last);
        h.firstMb = h.mbaff() ? MacroblockPairs.topAddress(firstMb, sps.widthMbs()) : firstMb;
        h.spatialDirect = h.type == SliceType.B && in.flag();
        referenceLists(h, in);
        if (h.type == SliceType.P ? pps.weightedPred() : h.type == SliceType.B && pps.weightedBipredIdc() == 1) {
            h.weights = new WeightTable(in, h.refCount, sps.monochrome());
        }
        if (h.reference) {
            marking(h, in);
        }
        h.cabacInitIdc = pps.cabac() && h.type != SliceType.I ? in.ue("cabac_init_idc", 2) : 0;
        h.qp = BitstreamException.check("the slice quantiser", pps.initQp() + in.se(), 0, 51);
        if (pps.deblockingControlPresent()) {
            h.deblockingIdc = in.ue("disable_deblocking_filter_idc", 2);
            if (h.deblockingIdc != 1) {
                h.alphaOffset = 2 * in.se("slice_alpha_c0_offset_div2", -6, 6);
                h.betaOffset = 2 * in.se("slice_beta_offset_div2", -6, 6);
            }
        }
        h.changeCycle = in.bits(pps.groups().changeCycleBits(sps));
        h.partitioned = nal.type() == NalUnit.PARTITION_A;
        h.sliceId = h.partitioned ? in.ue("slice_id", last) : 0;
        h.dataPosition = in.position();
        previous = h;
        slices++;
        return h;
    }

    /** Asked at each sign of one of its tools. In a stream that declares another profile, a rare one is a bit error. */
    private boolean isExtendedProfile(Sps sps) {
        return sps.profile() == EXTENDED_PROFILE || 4 * ++strays > slices + 4;
    }

    @SuppressWarnings("ReferenceEquality") // The very same sets, which is what a run of slices has.
    private LevelScales scales(Sps sps, Pps pps) {
        return previous != null && previous.sps == sps && previous.pps == pps
                ? previous.scales
                : LevelScales.of(sps, pps);
    }

    private void view(SliceHeader h, NalUnit nal, @Nullable NalUnit prefix) {
        h.reference = nal.refIdc() != 0;
        h.idr = nal.idr();
        h.sequenceSetsSeen = sets.sequenceSetsSeen();
        if (nal.hasMvcHeader()) {
            h.viewId = nal.viewId();
            h.viewIndex = h.sps.viewIndex(h.viewId);
            if (h.viewIndex < 1) {
                throw new BitstreamException("view " + h.viewId + " is not in the subset sequence parameter set");
            }
            h.anchor = nal.anchor();
            h.interView = nal.interView();
            return;
        }
        if (!sets.views().isEmpty()) {
            h.viewId = sets.views().get(0).id();
        } else if (prefix != null) {
            h.viewId = prefix.viewId();
        }
        h.anchor = prefix == null ? h.idr : prefix.anchor();
        h.interView = prefix == null || prefix.interView();
        if (h.idr && (h.type != SliceType.I || !h.reference)) {
            throw new BitstreamException("an IDR slice is not an intra reference slice");
        }
    }

    private static void pictureIdentity(SliceHeader h, BitReader in) {
        h.frameNum = in.bits(h.sps.log2MaxFrameNum());
        if (!h.sps.frameMbsOnly() && in.flag()) {
            h.structure = PictureStructure.field(in.bits(1));
        }
        if (h.idr) {
            BitstreamException.check("frame_num of an IDR picture", h.frameNum, 0, 0);
            h.idrPicId = in.ue("idr_pic_id", 65535);
        }
        Sps.PictureOrder order = h.sps.order();
        if (order.type() == 0 || order.type() == 1 && !order.deltaAlwaysZero()) {
            h.pocLsb = in.bits(order.log2MaxLsb());
            h.deltaPocTop = order.type() == 1 ? in.se() : 0;
            h.deltaPocBottom = h.pps.bottomFieldOrderPresent() && !h.structure.isField() ? in.se() : 0;
        }
        h.redundantCount = h.pps.redundantCountPresent() ? in.ue("redundant_pic_cnt", 127) : 0;
    }

    private static void referenceLists(SliceHeader h, BitReader in) {
        int lists = h.type.lists();
        boolean override = lists > 0 && in.flag();
        for (int list = 0; list < lists; list++) {
            int usual = list == 0 ? h.pps.defaultRefs0() : h.pps.defaultRefs1();
            h.refCount[list] = override ? in.ue("num_ref_idx_active_minus1", 31) + 1 : usual;
        }
        h.modifications = List.of(modifications(h, in, 0), modifications(h, in, 1));
    }

    private static List<SliceHeader.Modification> modifications(SliceHeader h, BitReader in, int list) {
        if (list >= h.type.lists() || !in.flag()) {
            return List.of();
        }
        List<SliceHeader.Modification> steps = new ArrayList<>();
        while (true) {
            int idc = in.ue("modification_of_pic_nums_idc", h.viewIndex > 0 ? 5 : 3);
            if (idc == 3) {
                return steps;
            }
            steps.add(new SliceHeader.Modification(idc, in.ue("a list modification", 1 << 17)));
            BitstreamException.check("the number of list modifications", steps.size(), 0, h.refCount[list]);
        }
    }

    private static void marking(SliceHeader h, BitReader in) {
        if (h.idr) {
            in.skip(1);
            h.longTermIdr = in.flag();
            return;
        }
        h.adaptiveMarking = in.flag();
        if (!h.adaptiveMarking) {
            return;
        }
        h.markings = new ArrayList<>();
        while (true) {
            int operation = in.ue("memory_management_control_operation", 6);
            if (operation == 0) {
                return;
            }
            int picture = operation <= 3 ? in.ue("a picture to mark", 1 << 17) : 0;
            int longTerm = operation >= 3 && operation != 5 ? in.ue("a long-term index", 64) : 0;
            h.markings.add(new SliceHeader.Marking(operation, picture, longTerm));
        }
    }
}
