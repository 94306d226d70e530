package org.mvconceal.core.internal.recon;

import org.mvconceal.core.internal.dsp.LargeIntraPredictor;
import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.dsp.SmallIntraPredictor;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** Turns macroblocks, whose motion is in their frame already, into samples. An instance serves one thread. */
public final class Reconstructor {
    /** By the macroblock's available sides and the block: a 4x4 block's sides, and above them an 8x8 block's. */
    private static final byte[] BLOCK_SIDES = blockSides();

    public final InterPredictor inter = new InterPredictor();

    private final SmallIntraPredictor small = new SmallIntraPredictor();
    private final ResidualDecoder residual = new ResidualDecoder();

    /** Predicts the macroblock and adds its residual. */
    public void reconstruct(SliceContext slice, Macroblock mb) {
        if (mb.type.isIntra()) {
            intra(slice, mb);
            return;
        }
        inter.predict(slice, mb.address, mb.type);
        if (mb.codedBlocks != 0) {
            addResidual(slice, mb);
        }
    }

    /** Adds the residual of an inter macroblock to whatever its frame holds there. */
    public void addResidual(SliceContext slice, Macroblock mb) {
        Picture picture = slice.samples();
        int x = 16 * (mb.address % slice.frame.widthMbs());
        int y = slice.top(mb.address);
        residual.start(mb);
        residual.addLuma(mb, slice.header.scales, picture.luma(), picture.luma().index(x, y));
        residual.addChroma(mb, slice.header, picture, x / 2, y / 2);
    }

    private void intra(SliceContext slice, Macroblock mb) {
        Picture picture = slice.samples();
        int x = 16 * (mb.address % slice.frame.widthMbs());
        int y = slice.top(mb.address);
        if (mb.type == MacroblockType.PCM) {
            pcm(mb, picture, x, y);
            return;
        }
        int sides = slice.neighbours.intraSides(mb.address);
        Plane luma = picture.luma();
        residual.start(mb);
        if (mb.type == MacroblockType.INTRA_16X16) {
            LargeIntraPredictor.predict(mb.intraMode(0), 16, sides, luma.samples(), luma.index(x, y), luma.stride());
            residual.addLuma(mb, slice.header.scales, luma, luma.index(x, y));
        } else {
            smallBlocks(mb, slice.header.scales, sides, luma, luma.index(x, y));
        }
        int mode = LargeIntraPredictor.fromChromaMode(mb.chromaMode);
        for (int component = 1; component < 3; component++) {
            Plane plane = picture.plane(component);
            LargeIntraPredictor.predict(mode, 8, sides, plane.samples(), plane.index(x / 2, y / 2), plane.stride());
        }
        residual.addChroma(mb, slice.header, picture, x / 2, y / 2);
    }

    private void smallBlocks(Macroblock mb, LevelScales scales, int sides, Plane luma, int origin) {
        boolean large = mb.transform8x8;
        for (int block = 0; block < 16; block += large ? 4 : 1) {
            int at = origin + ResidualDecoder.offset(block, luma);
            small.load(luma.samples(), at, luma.stride(), large ? 8 : 4, blockSides(block, large, sides));
            small.predict(mb.intraMode(block), luma.samples(), at, luma.stride());
            if ((mb.codedBlocks >> block & 1) != 0) {
                residual.addLumaBlock(mb, scales, luma, at);
            }
        }
    }

    private static void pcm(Macroblock mb, Picture picture, int x, int y) {
        int next = mb.levelsAt;
        for (int component = 0; component < 3; component++) {
            int shift = component == 0 ? 0 : 1;
            int side = 16 >> shift;
            for (int i = 0; i < side * side; i++) {
                picture.plane(component).set((x >> shift) + i % side, (y >> shift) + i / side, mb.data[next++]);
            }
        }
    }

    /** The {@link Sides} available to a 4x4 or 8x8 intra block, given those of its macroblock. */
    public static int blockSides(int block, boolean large, int macroblockSides) {
        int sides = BLOCK_SIDES[16 * Sides.ofHalf(macroblockSides, block >= 8) + block] >> (large ? 4 : 0) & 15;
        if (macroblockSides < Sides.LEFT_UPPER || block != 8) {
            return sides;
        }
        return sides & ~Sides.TOP_LEFT | ((macroblockSides & Sides.LEFT_MIDDLE) != 0 ? Sides.TOP_LEFT : 0);
    }

    /** The neighbouring macroblocks whose samples an intra macroblock's prediction reads. */
    static int sidesRead(Macroblock mb, int available) {
        if (mb.type == MacroblockType.PCM) {
            return 0;
        }
        int read = LargeIntraPredictor.sidesRead(LargeIntraPredictor.fromChromaMode(mb.chromaMode));
        if (mb.type == MacroblockType.INTRA_16X16) {
            return (read | LargeIntraPredictor.sidesRead(mb.intraMode(0))) & available;
        }
        for (int block = 0; block < 16; block += mb.transform8x8 ? 4 : 1) {
            int sides = SmallIntraPredictor.sidesRead(mb.intraMode(block));
            if (mb.transform8x8) {
                // Smoothing the edge reaches one sample further at each end.
                sides |= Sides.TOP_LEFT | ((sides & Sides.TOP) != 0 ? Sides.TOP_RIGHT : 0);
            }
            for (int side = Sides.LEFT; side <= Sides.TOP_LEFT; side <<= 1) {
                read |= (sides & side) != 0 ? Blocks.owner(block, mb.transform8x8 ? 2 : 1, side) : 0;
            }
        }
        return read & available;
    }

    private static byte[] blockSides() {
        byte[] table = new byte[256];
        for (int i = 0; i < table.length; i++) {
            table[i] =
                    (byte) (Blocks.availableSides(i & 15, 1, i >> 4) | Blocks.availableSides(i & 15, 2, i >> 4) << 4);
        }
        return table;
    }
}
