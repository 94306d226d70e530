package org.mvconceal.core.internal.writer;

import java.util.List;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;

/** Writes slice headers (7.3.3) for the parameter sets of {@link ParameterSetWriter}, and their NAL unit headers. */
public final class SliceHeaderWriter {
    /** Added to slice_type when all of a picture's slices have that type. */
    private static final int UNIFORM = 5;

    private static final int END_OF_MODIFICATIONS = 3;

    private SliceHeaderWriter() {}

    /** The bytes before the slice's RBSP. */
    public static byte[] nalHeader(SliceHeader h) {
        return h.viewIndex > 0
                ? mvcHeader(h, NalUnit.EXTENSION_SLICE)
                : new byte[] {
                    firstByte(h, h.idr ? NalUnit.IDR_SLICE : h.partitioned ? NalUnit.PARTITION_A : NalUnit.SLICE)
                };
    }

    /** The unit that goes before each slice of a multiview stream's base view. */
    public static byte[] prefixUnit(SliceHeader h) {
        return mvcHeader(h, NalUnit.PREFIX);
    }

    private static byte firstByte(SliceHeader h, int type) {
        return (byte) ((h.reference ? 3 << 5 : 0) | type);
    }

    /** H.7.3.1.1, with priority_id and temporal_id 0. */
    private static byte[] mvcHeader(SliceHeader h, int type) {
        int flags = (h.anchor ? 4 : 0) | (h.interView ? 2 : 0) | 1;
        return new byte[] {
            firstByte(h, type), (byte) (h.idr ? 0 : 0x40), (byte) (h.viewId >> 2), (byte) (h.viewId << 6 | flags)
        };
    }

    public static void write(SliceHeader h, BitWriter out) {
        int type = switch (h.type) {
            case P -> 0;
            case B -> 1;
            case I -> 2;
        };
        out.ue(h.firstMb).ue(type + UNIFORM).ue(h.pps.id());
        out.bits(h.frameNum, h.sps.log2MaxFrameNum());
        if (h.idr) {
            out.ue(h.idrPicId);
        }
        out.bits(h.pocLsb, h.sps.order().log2MaxLsb());
        if (h.type == SliceType.B) {
            out.flag(h.spatialDirect);
        }
        if (h.type != SliceType.I) {
            referenceLists(h, out);
        }
        if (h.reference) {
            marking(h, out);
        }
        if (h.pps.cabac() && h.type != SliceType.I) {
            out.ue(h.cabacInitIdc);
        }
        out.se(h.qp - h.pps.initQp());
        if (h.pps.deblockingControlPresent()) {
            out.ue(h.deblockingIdc);
            if (h.deblockingIdc != 1) {
                out.se(h.alphaOffset / 2).se(h.betaOffset / 2);
            }
        }
        if (h.partitioned) {
            out.ue(h.sliceId);
        }
    }

    private static void referenceLists(SliceHeader h, BitWriter out) {
        boolean override = h.refCount[0] != h.pps.defaultRefs0()
                || (h.type == SliceType.B && h.refCount[1] != h.pps.defaultRefs1());
        out.flag(override);
        for (int list = 0; override && list < h.type.lists(); list++) {
            out.ue(h.refCount[list] - 1);
        }
        for (int list = 0; list < h.type.lists(); list++) {
            List<SliceHeader.Modification> steps = h.modifications.get(list);
            out.flag(!steps.isEmpty());
            if (!steps.isEmpty()) {
                steps.forEach(step -> out.ue(step.idc()).ue(step.value()));
                out.ue(END_OF_MODIFICATIONS);
            }
        }
    }

    /** Of the operations, only 1: a short-term picture is no longer a reference. */
    private static void marking(SliceHeader h, BitWriter out) {
        if (h.idr) {
            out.flag(false).flag(h.longTermIdr);
            return;
        }
        out.flag(h.adaptiveMarking);
        if (h.adaptiveMarking) {
            h.markings.forEach(marking -> out.ue(marking.operation()).ue(marking.picture()));
            out.ue(0);
        }
    }
}
