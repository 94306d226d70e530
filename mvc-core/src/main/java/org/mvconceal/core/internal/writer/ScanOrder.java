package org.mvconceal.core.internal.writer;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.mvconceal.core.internal.entropy.BlockKind;
import org.mvconceal.core.internal.entropy.CabacTables;

/** The scan and the significance contexts of one kind of block, as tables. Callers must not change them. */
public final class ScanOrder {
    private static final Map<BlockKind, ScanOrder> BY_KIND = new EnumMap<>(BlockKind.class);

    static {
        for (BlockKind kind : BlockKind.values()) {
            BY_KIND.put(kind, new ScanOrder(kind));
        }
    }

    /** Raster positions by scan index. */
    public final byte[] positions = new byte[64];
    /** The contexts of significant_coeff_flag by scan index; the block's final index has no flag. */
    public final short[] significantContexts = new short[64];
    /** Likewise for last_significant_coeff_flag. */
    public final short[] lastContexts = new short[64];
    /** Scan indices by raster position. */
    final byte[] indices = new byte[64];

    private ScanOrder(BlockKind kind) {
        boolean mapped = kind == BlockKind.LUMA_8X8;
        for (int i = 0; i < kind.size; i++) {
            positions[i] = (byte) kind.position(i);
            indices[kind.position(i)] = (byte) i;
        }
        for (int i = 0; i < kind.size - 1; i++) {
            significantContexts[i] = (short) (kind.significantContext + (mapped ? CabacTables.SIGNIFICANT_8X8[i] : i));
            lastContexts[i] = (short) (kind.lastContext + (mapped ? CabacTables.LAST_8X8[i] : i));
        }
    }

    public static ScanOrder of(BlockKind kind) {
        return Objects.requireNonNull(BY_KIND.get(kind));
    }
}
