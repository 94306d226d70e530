package org.mvconceal.core.internal.entropy;

import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.picture.MacroblockType;

/** The meaning of mb_type and sub_mb_type (Tables 7-13 to 7-18). A prediction is a bit per list that it uses. */
public final class MbTypes {
    public static final int I_PCM = 25;
    public static final int P_8X8_REF0 = 4;
    public static final int B_8X8 = 22;

    private static final byte[] B_FIRST = {0, 1, 2, 3, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2, 3, 3, 3, 3, 3, 3};
    private static final byte[] B_SECOND = {0, 0, 0, 0, 1, 1, 2, 2, 2, 2, 1, 1, 3, 3, 3, 3, 1, 1, 2, 2, 3, 3};
    private static final byte[] B_SUB_PREDICTION = {0, 1, 2, 3, 1, 1, 2, 2, 3, 3, 1, 2, 3};
    private static final byte[] B_SUB_SHAPE = {4, 0, 0, 0, 1, 2, 1, 2, 1, 2, 3, 3, 3};

    private MbTypes() {}

    /** The mb_type at which a slice's intra types start. */
    public static int firstIntra(SliceType slice) {
        return slice == SliceType.I ? 0 : slice == SliceType.P ? 5 : 23;
    }

    public static MacroblockType interType(SliceType slice, int mbType) {
        if (slice == SliceType.B && mbType == 0) {
            return MacroblockType.DIRECT;
        }
        int shape = slice == SliceType.P ? mbType : mbType <= 3 ? 0 : mbType == B_8X8 ? 3 : 1 + (mbType & 1);
        return switch (shape) {
            case 0 -> MacroblockType.INTER_16X16;
            case 1 -> MacroblockType.INTER_16X8;
            case 2 -> MacroblockType.INTER_8X16;
            default -> MacroblockType.INTER_8X8;
        };
    }

    /** The prediction of partition 0 or 1 of a macroblock that is not split in four. */
    public static int prediction(SliceType slice, int mbType, int partition) {
        return slice == SliceType.P ? 1 : (partition == 0 ? B_FIRST : B_SECOND)[mbType];
    }

    public static int subPrediction(SliceType slice, int subMbType) {
        return slice == SliceType.P ? 1 : B_SUB_PREDICTION[subMbType];
    }

    /** A shape of {@link Partitions}. */
    public static int subShape(SliceType slice, int subMbType) {
        return slice == SliceType.P ? subMbType : B_SUB_SHAPE[subMbType];
    }

    /** Whether an inter macroblock with luma residual carries transform_size_8x8_flag. */
    public static boolean allows8x8Transform(Macroblock mb, SliceHeader header) {
        boolean direct = mb.type == MacroblockType.DIRECT || (mb.subShapes & 0x4444) != 0;
        return header.pps.transform8x8()
                && (mb.subShapes & 0x3333) == 0
                && (!direct || header.sps.direct8x8Inference());
    }
}
