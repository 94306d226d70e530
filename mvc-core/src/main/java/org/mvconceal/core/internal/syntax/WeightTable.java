package org.mvconceal.core.internal.syntax;

/** pred_weight_table (7.3.3.2), with the defaults filled in. Components are 0 for luma, 1 and 2 for chroma. */
public final class WeightTable {
    private final int[] logDenominators = new int[2];
    private final int[] weights = new int[2 * 32 * 3];
    private final int[] offsets = new int[2 * 32 * 3];

    WeightTable(BitReader in, int[] refCount, boolean monochrome) {
        logDenominators[0] = in.ue("luma_log2_weight_denom", 7);
        logDenominators[1] = monochrome ? 0 : in.ue("chroma_log2_weight_denom", 7);
        for (int list = 0; list < 2; list++) {
            for (int refIdx = 0; refIdx < refCount[list]; refIdx++) {
                boolean present = false;
                for (int component = 0; component < 3; component++) {
                    present = component == 2 ? present : (component == 0 || !monochrome) && in.flag();
                    int at = index(list, refIdx, component);
                    weights[at] = present ? in.se("a prediction weight", -128, 128) : 1 << logDenominator(component);
                    offsets[at] = present ? in.se("a prediction offset", -128, 127) : 0;
                }
            }
        }
    }

    public int logDenominator(int component) {
        return logDenominators[Math.min(1, component)];
    }

    public int weight(int list, int refIdx, int component) {
        return weights[index(list, refIdx, component)];
    }

    public int offset(int list, int refIdx, int component) {
        return offsets[index(list, refIdx, component)];
    }

    private static int index(int list, int refIdx, int component) {
        return (32 * list + refIdx) * 3 + component;
    }
}
