package org.mvconceal.core.internal.entropy;

import java.util.Arrays;
import org.mvconceal.core.internal.syntax.Scan;

/** The kinds of residual block, in the order of ctxBlockCat, with their first CABAC contexts (Tables 9-34, 9-40). */
@SuppressWarnings("ImmutableEnumChecker") // The scans are never written.
public enum BlockKind {
    LUMA_DC(0, 16, 85, 105, 166, 227),
    LUMA_AC(1, 15, 89, 120, 181, 237),
    LUMA_4X4(0, 16, 93, 134, 195, 247),
    CHROMA_DC(0, 4, 97, 149, 210, 257),
    CHROMA_AC(1, 15, 101, 152, 213, 266),
    LUMA_8X8(0, 64, 0, 402, 417, 426);

    /** Where in the scan the block's coefficients start. */
    public final int start;

    public final int size;
    public final int codedContext;
    public final int significantContext;
    public final int lastContext;
    public final int levelContext;

    private final byte[] frameScan;
    private final byte[] fieldScan;

    BlockKind(int start, int size, int coded, int significant, int last, int level) {
        this.start = start;
        this.size = size;
        codedContext = coded;
        significantContext = significant;
        lastContext = last;
        levelContext = level;
        frameScan = scanOf(Scan.ZIGZAG_4X4, Scan.ZIGZAG_8X8);
        fieldScan = scanOf(Scan.FIELD_4X4, Scan.FIELD_8X8);
    }

    private byte[] scanOf(byte[] small, byte[] large) {
        return size == 4 ? new byte[] {0, 1, 2, 3} : size == 64 ? large : Arrays.copyOfRange(small, start, 16);
    }

    /** The raster position of a frame macroblock's coefficient with a given index. */
    public int position(int index) {
        return frameScan[index];
    }

    /** The raster positions by index. */
    byte[] scan(boolean field) {
        return field ? fieldScan : frameScan;
    }

    /** How far a field macroblock's contexts of the significance map lie after a frame macroblock's. */
    int fieldContextOffset() {
        return size == 64 ? 34 : 172;
    }
}
