package org.mvconceal.core.internal.macroblock;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.picture.MacroblockType;

/** The parsed macroblocks of a slice. Once parsed it never changes, so threads and trials share it. */
@SuppressWarnings("EnumOrdinal") // Packed fields; the numbers never leave this class.
public final class SliceData {
    private static final MacroblockType[] TYPES = MacroblockType.values();

    private static final int ADDRESS = 0;
    private static final int FLAGS = 1;
    private static final int CODED = 2;
    private static final int MODES = 3;
    private static final int VECTORS = 5;
    private static final int BIT_POSITION = 6;
    private static final int FIELDS = 7;

    /** In the flags: the slice could end after this macroblock, with its stop bit and all. */
    private static final int MAY_END = 1 << 14;

    private static final int FIELD = 1 << 15;
    private static final int LACKS_RESIDUAL = 1 << 31;

    /** How far before a detected error the damage is assumed to start. */
    private static final int SUSPECT_BITS = 4000;

    private final int[] fields;
    private final int[] data;
    private final int count;
    private final @Nullable String error;

    /** Every macroblock that parsed, and the bits of the slice; {@link #count} may leave some out. */
    private final int parsed;

    private final int bits;

    /** Whether macroblocks come in pairs, which are of use only whole. */
    private final boolean mbaff;

    private SliceData(int[] fields, int[] data, int count, int bits, boolean mbaff, @Nullable String error) {
        this.mbaff = mbaff;
        this.fields = fields;
        this.data = data;
        this.count = mbaff ? count & ~1 : count;
        this.bits = bits;
        this.error = error;
        parsed = fields.length / FIELDS;
    }

    /** The number of macroblocks that can be used. */
    public int count() {
        return count;
    }

    /** Why parsing stopped early, or null. */
    public @Nullable String error() {
        return error;
    }

    public int address(int index) {
        return fields[index * FIELDS + ADDRESS];
    }

    public boolean isIntra(int index) {
        return TYPES[fields[index * FIELDS + FLAGS] & 15].isIntra();
    }

    public void load(int index, Macroblock mb) {
        int at = index * FIELDS;
        int flags = fields[at + FLAGS];
        mb.address = fields[at + ADDRESS];
        mb.type = TYPES[flags & 15];
        mb.qp = flags >> 4 & 63;
        mb.transform8x8 = (flags & 1 << 10) != 0;
        mb.chromaMode = flags >> 11 & 3;
        mb.subShapes = flags >> 16 & 0x7777;
        mb.field = (flags & FIELD) != 0;
        mb.lacksResidual = (flags & LACKS_RESIDUAL) != 0;
        mb.codedBlocks = fields[at + CODED] & (1 << 27) - 1;
        mb.intraModes = (long) fields[at + MODES + 1] << 32 | Integer.toUnsignedLong(fields[at + MODES]);
        mb.refIndices = mb.intraModes;
        mb.data = data;
        mb.vectorsAt = fields[at + VECTORS];
        mb.levelsAt = mb.vectorsAt + (fields[at + CODED] >>> 27 | (flags >> 13 & 1) << 5);
    }

    /** The number of macroblocks that parsed, those too close to an error among them. */
    public int parsed() {
        return parsed;
    }

    /** The bytes that would follow the slice if it ended after a macroblock; negative if it cannot end there. */
    public int bytesAfter(int index) {
        int at = index * FIELDS;
        return (fields[at + FLAGS] & MAY_END) == 0 ? -1 : Math.max(0, bits / 8 - fields[at + BIT_POSITION] / 8);
    }

    /** This slice as a whole one that ends after a macroblock. */
    public SliceData endingAfter(int index) {
        return new SliceData(fields, data, index + 1, bits, mbaff, null);
    }

    /** This slice as far as its bits go, when they are known to be right but to stop short. */
    public SliceData cutShort(String reason) {
        int safe = parsed;
        while (safe > 0 && fields[(safe - 1) * FIELDS + BIT_POSITION] > bits) {
            safe--;
        }
        return new SliceData(fields, data, safe, bits, mbaff, reason);
    }

    /** This slice up to a safe point before an error that showed at the macroblock with the given index. */
    public SliceData failedAt(int index, String reason) {
        int safe = Math.min(index, parsed);
        int detected = safe == 0 ? 0 : fields[(safe - 1) * FIELDS + BIT_POSITION];
        while (safe > 0 && fields[(safe - 1) * FIELDS + BIT_POSITION] > detected - SUSPECT_BITS) {
            safe--;
        }
        return new SliceData(fields, data, safe, bits, mbaff, reason);
    }

    /** Collects a slice; reusable. */
    public static final class Builder {
        /** The most that one macroblock adds to the data. */
        private static final int MACROBLOCK_WORDS = 32 + 384;

        private int[] fields = new int[64 * FIELDS];
        private int[] data = new int[8 * MACROBLOCK_WORDS];
        private int count;
        private int length;

        /** Points the macroblock at free room for its vectors and levels. */
        public void open(Macroblock mb) {
            if (length + MACROBLOCK_WORDS > data.length) {
                data = Arrays.copyOf(data, 2 * data.length);
            }
            mb.data = data;
            mb.vectorsAt = length;
            mb.levelsAt = length;
        }

        /** Keeps the macroblock, whose data ends before index {@code end} and whose bits end at the given position. */
        public void add(Macroblock mb, int end, int bitPosition) {
            int at = count++ * FIELDS;
            if (at == fields.length) {
                fields = Arrays.copyOf(fields, 2 * at);
            }
            long modes = mb.type.isIntra() ? mb.intraModes : mb.refIndices;
            int vectors = mb.levelsAt - mb.vectorsAt;
            fields[at + ADDRESS] = mb.address;
            fields[at + FLAGS] = mb.type.ordinal()
                    | mb.qp << 4
                    | (mb.transform8x8 ? 1 << 10 : 0)
                    | mb.chromaMode << 11
                    | vectors >> 5 << 13
                    | mb.subShapes << 16
                    | (mb.field ? FIELD : 0)
                    | (mb.lacksResidual ? LACKS_RESIDUAL : 0);
            fields[at + CODED] = mb.codedBlocks | vectors << 27;
            fields[at + MODES] = (int) modes;
            fields[at + MODES + 1] = (int) (modes >>> 32);
            fields[at + VECTORS] = mb.vectorsAt;
            fields[at + BIT_POSITION] = bitPosition;
            length = end;
        }

        /** Gives the last macroblock, which was skipped, the mb_field_decoding_flag that came with the next one. */
        public void setFieldOfLast(boolean field) {
            int at = (count - 1) * FIELDS + FLAGS;
            fields[at] = fields[at] & ~FIELD | (field ? FIELD : 0);
        }

        /** Notes that the slice could end after the last macroblock, with its stop bit at the given position. */
        public void mayEnd(int stopBit) {
            fields[(count - 1) * FIELDS + FLAGS] |= MAY_END;
            fields[(count - 1) * FIELDS + BIT_POSITION] = stopBit;
        }

        /** The slice so far, whose unit has so many bits before its last one; the builder starts anew. */
        public SliceData build(int bits, boolean mbaff) {
            SliceData slice = new SliceData(
                    Arrays.copyOf(fields, count * FIELDS), Arrays.copyOf(data, length), count, bits, mbaff, null);
            clear();
            return slice;
        }

        public void clear() {
            count = 0;
            length = 0;
        }
    }
}
