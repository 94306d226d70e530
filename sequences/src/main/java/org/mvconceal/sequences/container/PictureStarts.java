package org.mvconceal.sequences.container;

/**
 * Tells where access units start, by delimiters and by slices that do not move on through the picture. Arbitrary slice
 * order looks like more starts, so it serves only to withhold a time stamp that might belong to another picture.
 */
final class PictureStarts {
    private static final int DELIMITER = 9;

    private boolean delimited;
    /** The view of the first slice ever seen. Other views follow it within an access unit. */
    private int view = Integer.MAX_VALUE;

    private int lastMacroblock = Integer.MAX_VALUE;

    /** Takes each unit in turn. */
    boolean startsPicture(byte[] unit) {
        if (Nal.type(unit) == DELIMITER) {
            delimited = true;
            return true;
        }
        if (!Nal.isSlice(unit) || (Nal.viewOf(unit) != view && view != Integer.MAX_VALUE && Nal.viewOf(unit) >= 0)) {
            return false;
        }
        view = Nal.viewOf(unit);
        int macroblock = firstMacroblock(unit);
        boolean starts = !delimited && macroblock <= lastMacroblock;
        delimited = false;
        lastMacroblock = macroblock;
        return starts;
    }

    private static int firstMacroblock(byte[] slice) {
        int start = Nal.type(slice) == Nal.SLICE_EXTENSION ? Nal.EXTENDED_HEADER_BYTES : 1;
        long bits = 0;
        for (int i = start; i < start + Long.BYTES; i++) {
            bits = bits << 8 | (i < slice.length ? slice[i] & 0xFF : 0);
        }
        int zeros = Long.numberOfLeadingZeros(bits);
        return zeros > 24 ? 0 : (int) (bits >>> Long.SIZE - 1 - 2 * zeros) - 1;
    }
}
