package org.mvconceal.core.internal.writer;

import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.entropy.CabacTables;

/** For each kind of block, its scan and its significance contexts as tables. Callers must not change them. */
public final class ScanOrder {
    private static final int KINDS = BlockKind.values().length;
    private static final byte[][] POSITIONS = new byte[KINDS][64];
    private static final byte[][] INDICES = new byte[KINDS][64];
    private static final short[][] SIGNIFICANT = new short[KINDS][64];
    private static final short[][] LAST = new short[KINDS][64];

    static {
        for (BlockKind kind : BlockKind.values()) {
            int k = kind.ordinal();
            for (int i = 0; i < kind.size; i++) {
                POSITIONS[k][i] = (byte) kind.position(i);
                INDICES[k][kind.position(i)] = (byte) i;
                boolean mapped = kind == BlockKind.LUMA_8X8 && i < 63;
                SIGNIFICANT[k][i] =
                        (short) (kind.significantContext + (mapped ? CabacTables.SIGNIFICANT_8X8[i] : i % 16));
                LAST[k][i] = (short) (kind.lastContext + (mapped ? CabacTables.LAST_8X8[i] : i % 16));
            }
        }
    }

    private ScanOrder() {}

    /** Raster positions by scan index. */
    public static byte[] positions(BlockKind kind) {
        return POSITIONS[kind.ordinal()];
    }

    /** Scan indices by raster position. */
    static byte[] indices(BlockKind kind) {
        return INDICES[kind.ordinal()];
    }

    /** The contexts of significant_coeff_flag by scan index; the block's final index has no flag. */
    public static short[] significantContexts(BlockKind kind) {
        return SIGNIFICANT[kind.ordinal()];
    }

    /** Likewise for last_significant_coeff_flag. */
    public static short[] lastContexts(BlockKind kind) {
        return LAST[kind.ordinal()];
    }
}
