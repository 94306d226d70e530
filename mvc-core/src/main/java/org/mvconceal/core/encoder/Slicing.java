package org.mvconceal.core.encoder;

import org.mvconceal.sequences.InputException;

/** Where slices end. A slice also ends with its slice group. */
public record Slicing(Unit unit, int size) {
    /** One slice for each picture, or for each slice group. */
    public static final Slicing NONE = new Slicing(Unit.MACROBLOCKS, Integer.MAX_VALUE);

    /** What the size counts. */
    public enum Unit {
        MACROBLOCKS,
        /** As many macroblocks as that many rows hold. */
        ROWS,
        /** The most bytes in a NAL unit; only a slice of one macroblock can have more. */
        BYTES
    }

    public Slicing {
        if (size < 1) {
            throw new InputException("the size of a slice must be at least 1, not " + size);
        }
    }

    public static Slicing macroblocks(int count) {
        return new Slicing(Unit.MACROBLOCKS, count);
    }

    public static Slicing rows(int count) {
        return new Slicing(Unit.ROWS, count);
    }

    public static Slicing bytes(int count) {
        return new Slicing(Unit.BYTES, count);
    }

    int maxMacroblocks(int widthMbs) {
        long count = unit == Unit.ROWS ? (long) size * widthMbs : unit == Unit.BYTES ? Integer.MAX_VALUE : size;
        return (int) Math.min(Integer.MAX_VALUE, count);
    }

    int maxBytes() {
        return unit == Unit.BYTES ? size : Integer.MAX_VALUE;
    }
}
