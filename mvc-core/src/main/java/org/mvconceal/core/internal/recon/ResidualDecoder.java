package org.mvconceal.core.internal.recon;

import java.util.Arrays;
import org.mvconceal.core.internal.dsp.InverseTransform;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** Scales a macroblock's levels and adds their inverse transform to its prediction (8.5), block by block in order. */
public final class ResidualDecoder {
    /** Zero between blocks. */
    private final int[] coefficients = new int[64];

    private final int[] dc = new int[16];
    private int[] data = new int[0];
    private int cursor;

    /** Moves to the first level of a macroblock. */
    public void start(Macroblock mb) {
        data = mb.data;
        cursor = mb.levelsAt;
    }

    /** Adds all luma blocks of a macroblock whose first sample is at {@code at}. */
    public void addLuma(Macroblock mb, LevelScales scales, Plane luma, int at) {
        if ((mb.codedBlocks >> Macroblock.LUMA_DC & 1) != 0) {
            addLumaWithDc(mb, scales.of4x4(true, 0, mb.qp), luma, at);
            return;
        }
        int rest = mb.codedBlocks & (mb.transform8x8 ? 0x1111 : 0xFFFF);
        for (; rest != 0; rest &= rest - 1) {
            int block = Integer.numberOfTrailingZeros(rest);
            addLumaBlock(mb, scales, luma, at + offset(block, luma));
        }
    }

    /** Adds the next coded luma block, 4x4 or 8x8, at its own first sample. */
    public void addLumaBlock(Macroblock mb, LevelScales scales, Plane luma, int at) {
        boolean intra = mb.type.isIntra();
        boolean onlyDc = (data[cursor] & 0xFF) == Macroblock.LAST_LEVEL;
        if (mb.transform8x8) {
            scale(scales.of8x8(intra, mb.qp), mb.qp, 6);
        } else {
            scale(scales.of4x4(intra, 0, mb.qp), mb.qp, 4);
        }
        if (onlyDc) {
            InverseTransform.addDc(coefficients[0], mb.transform8x8 ? 8 : 4, luma.samples(), at, luma.stride());
            coefficients[0] = 0;
        } else if (mb.transform8x8) {
            InverseTransform.add8x8(coefficients, luma.samples(), at, luma.stride());
        } else {
            InverseTransform.add4x4(coefficients, luma.samples(), at, luma.stride());
        }
    }

    private void addLumaWithDc(Macroblock mb, int[] scales, Plane luma, int at) {
        Arrays.fill(dc, 0);
        readDc(0);
        InverseTransform.hadamard4x4(dc);
        for (int block = 0; block < 16; block++) {
            int first = (dc[4 * Blocks.row(block) + Blocks.column(block)] * scales[0] << mb.qp / 6) + 32 >> 6;
            addWithDc(first, (mb.codedBlocks >> block & 1) != 0, scales, mb.qp, luma, at + offset(block, luma));
        }
    }

    /** Adds both chroma planes of the macroblock at chroma position (x, y); luma must have been added. */
    public void addChroma(Macroblock mb, SliceHeader header, Picture picture, int x, int y) {
        if ((mb.codedBlocks & ~(0xFFFF | 1 << Macroblock.LUMA_DC)) == 0) {
            return;
        }
        Arrays.fill(dc, 0, 8, 0);
        for (int i = 0; i < 2; i++) {
            if ((mb.codedBlocks >> Macroblock.CB_DC + i & 1) != 0) {
                readDc(4 * i);
                InverseTransform.hadamard2x2(dc, 4 * i);
            }
        }
        for (int component = 1; component < 3; component++) {
            int qp = LevelScales.chromaQp(mb.qp, header.pps.chromaQpOffset(component));
            int[] scales = header.scales.of4x4(mb.type.isIntra(), component, qp);
            Plane plane = picture.plane(component);
            for (int block = 0, i = 4 * component - 4; block < 4; block++, i++) {
                boolean hasAc = (mb.codedBlocks >> Macroblock.CB_AC + i & 1) != 0;
                int at = plane.index(x, y) + offset(block, plane);
                addWithDc(dc[i] * scales[0] << qp / 6 >> 5, hasAc, scales, qp, plane, at);
            }
        }
    }

    private void addWithDc(int first, boolean hasAc, int[] scales, int qp, Plane plane, int at) {
        if (hasAc) {
            scale(scales, qp, 4);
            coefficients[0] = first;
            InverseTransform.add4x4(coefficients, plane.samples(), at, plane.stride());
        } else if (first != 0) {
            InverseTransform.addDc(first, 4, plane.samples(), at, plane.stride());
        }
    }

    private void readDc(int base) {
        int level;
        do {
            level = data[cursor++];
            dc[base + Macroblock.positionOf(level)] = Macroblock.valueOf(level);
        } while ((level & Macroblock.LAST_LEVEL) == 0);
    }

    private void scale(int[] scales, int qp, int shift) {
        int up = qp / 6;
        int level;
        do {
            level = data[cursor++];
            int position = Macroblock.positionOf(level);
            coefficients[position] = (Macroblock.valueOf(level) * scales[position] << up) + (1 << shift - 1) >> shift;
        } while ((level & Macroblock.LAST_LEVEL) == 0);
    }

    /** The distance from a macroblock's first sample to a block's. */
    static int offset(int block, Plane plane) {
        return 4 * (Blocks.row(block) * plane.stride() + Blocks.column(block));
    }
}
