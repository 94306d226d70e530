package org.mvconceal.masks;

import java.util.BitSet;

/** Loses the same macroblocks in every picture, as drawn in a PNG or PBM with a pixel per macroblock or per sample. */
public final class PictureMask implements MaskLoss {
    /** The colour that marks a loss. Of two other colours, the lighter counts as white. */
    public enum Colour {
        WHITE,
        BLACK
    }

    private final String file;
    private final Bitmap bitmap;
    private final Colour colour;

    private PictureMask(String file, Bitmap bitmap, Colour colour) {
        this.file = file;
        this.bitmap = bitmap;
        this.colour = colour;
    }

    /** Whether the content starts as a PNG or a PBM does. */
    public static boolean recognises(byte[] content) {
        return Bitmap.isPng(content) || Bitmap.isPbm(content);
    }

    /** Reads a picture; {@code file} names it in messages. Transparent pixels are never lost. */
    public static PictureMask read(String file, byte[] content, Colour lost) {
        Bitmap bitmap = Bitmap.read(file, content, lost == Colour.WHITE);
        if (bitmap.marked().isEmpty()) {
            throw new LossException(file + " marks nothing as lost: it has no "
                    + (lost == Colour.WHITE ? "white pixel; if black means lost, add :lost=black" : "black pixel"));
        }
        return new PictureMask(file, bitmap, lost);
    }

    /** The colour that was read as lost. */
    public Colour colour() {
        return colour;
    }

    /** The share of pixels that mark a loss. */
    public double rate() {
        return bitmap.marked().cardinality() / ((double) bitmap.width() * bitmap.height());
    }

    @Override
    public boolean isRandom() {
        return false;
    }

    @Override
    public BitSet lost(long seed, Site site, Grid grid) {
        if (grid.equals(new Grid(bitmap.width(), bitmap.height()))) {
            return (BitSet) bitmap.marked().clone();
        }
        if (!grid.equals(Grid.covering(bitmap.width(), bitmap.height()))) {
            throw new LossException(file + " is " + bitmap.width() + "x" + bitmap.height()
                    + ", but a mask for this stream is " + grid + " (macroblocks) or " + grid.columns() * Grid.SIDE
                    + "x"
                    + grid.rows() * Grid.SIDE + " (samples)");
        }
        BitSet lost = new BitSet();
        for (int address = 0; address < grid.size(); address++) {
            lost.set(address, isHalfMarked(address % grid.columns() * Grid.SIDE, address / grid.columns() * Grid.SIDE));
        }
        return lost;
    }

    private boolean isHalfMarked(int left, int top) {
        int width = Math.min(Grid.SIDE, bitmap.width() - left);
        int height = Math.min(Grid.SIDE, bitmap.height() - top);
        int marked = 0;
        for (int y = top; y < top + height; y++) {
            for (int x = left; x < left + width; x++) {
                marked += bitmap.marked().get(y * bitmap.width() + x) ? 1 : 0;
            }
        }
        return 2 * marked >= width * height;
    }
}
