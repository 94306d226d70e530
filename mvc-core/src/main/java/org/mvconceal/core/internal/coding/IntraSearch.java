package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.dsp.LargeIntraPredictor;
import org.mvconceal.core.internal.dsp.Sides;
import org.mvconceal.core.internal.dsp.SmallIntraPredictor;
import org.mvconceal.core.internal.entropy.Neighbourhood;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.recon.Reconstructor;
import org.mvconceal.core.internal.recon.ResidualDecoder;
import org.mvconceal.core.internal.writer.BitWriter;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.sequences.Plane;

/** Finds the intra modes of a macroblock: SATD ranks them, and quantisation decides among the best. */
final class IntraSearch {
    private static final int MODES = 9;
    private static final int FINALISTS = 3;
    /** A mode is a finalist if its SATD is within this factor of the best. */
    private static final float MARGIN = 1.2f;

    private static final int PREDICTED_MODE_BITS = 1;
    private static final int OTHER_MODE_BITS = 4;

    private final CurrentMacroblock site;
    private final ResidualCoder residual;
    private final Neighbourhood around;
    private final Plane luma;
    private final SmallIntraPredictor small = new SmallIntraPredictor();
    private final ResidualDecoder decoder = new ResidualDecoder();
    private final Choice chroma = new Choice();
    /** SATD times 16, plus the mode. */
    private final int[] ranks = new int[MODES];

    private int sides;
    private int wholeMode;
    private boolean hasChroma;

    IntraSearch(CurrentMacroblock site, ResidualCoder residual) {
        this.site = site;
        this.residual = residual;
        around = site.writer.around;
        luma = site.frame.samples().luma();
    }

    /** Moves to the site's macroblock, and returns the SATD of its best Intra_16x16 mode. */
    int start() {
        sides = site.slice.neighbours.intraSides(site.address);
        hasChroma = false;
        int least = Integer.MAX_VALUE;
        for (int mode = 0; mode < 4; mode++) {
            if (allowed(mode == LargeIntraPredictor.DC, LargeIntraPredictor.sidesRead(mode), sides)) {
                predictWhole(0, mode);
                int cost = site.satd(0, 0, 0, 16);
                if (cost < least) {
                    least = cost;
                    wholeMode = mode;
                }
            }
        }
        return least;
    }

    /** DC needs no side, and a missing top right is made up. */
    private static boolean allowed(boolean dc, int read, int available) {
        return dc || (read & ~available & ~Sides.TOP_RIGHT) == 0;
    }

    private void predictWhole(int component, int mode) {
        Plane plane = site.frame.samples().plane(component);
        int shift = component == 0 ? 0 : 1;
        int at = plane.index(site.x >> shift, site.y >> shift);
        LargeIntraPredictor.predict(mode, 16 >> shift, sides, plane.samples(), at, plane.stride());
    }

    void whole(Choice choice) {
        choice.start(site, MacroblockType.INTRA_16X16).mb.intraModes = wholeMode;
        predictWhole(0, wholeMode);
        residual.lumaWithDc(choice);
        finish(choice);
    }

    /** Intra_4x4 or Intra_8x8. Gives up, and returns false, once the luma is on course to cost more than the limit. */
    boolean blocks(Choice choice, boolean large, float limit) {
        Macroblock mb = choice.start(site, large ? MacroblockType.INTRA_8X8 : MacroblockType.INTRA_4X4).mb;
        around.current.clear();
        decoder.start(mb);
        float cost = 0;
        for (int block = 0, step = large ? 4 : 1; block < 16; block += step) {
            int at = luma.index(site.x + 4 * Blocks.column(block), site.y + 4 * Blocks.row(block));
            cost += block(choice, block, at, large);
            if (cost > limit * Math.min(1, (block + step + 5) / 16f)) {
                return false;
            }
            if ((mb.codedBlocks >> block & 1) != 0) {
                decoder.addLumaBlock(mb, site.header.scales, luma, at);
            }
        }
        mb.intraModes = around.current.intraModes;
        finish(choice);
        return true;
    }

    /** Leaves the best mode's prediction in the frame and its levels in the choice, and returns its cost. */
    private float block(Choice choice, int block, int at, boolean large) {
        int predicted = around.predictedIntraMode(block);
        int count = rank(block, at, large, predicted);
        int start = choice.end;
        int coded = choice.mb.codedBlocks;
        float least = Float.MAX_VALUE;
        float error = 0;
        int best = 0;
        // The favourite goes last, so that it seldom has to be done again.
        for (int i = count - 1; i >= 0 || (i == -1 && best != (ranks[0] & 15)); i--) {
            int mode = i < 0 ? best : ranks[i] & 15;
            choice.end = start;
            choice.mb.codedBlocks = coded;
            small.predict(mode, luma.samples(), at, luma.stride());
            error = residual.lumaBlock(choice, block, large);
            float cost = residual.predictionError + residual.balance + site.lambda * modeBits(mode, predicted);
            if (cost <= least) {
                least = cost;
                best = mode;
            }
        }
        choice.lumaError += error;
        around.current.setIntraMode(block, large ? 4 : 1, best);
        return least;
    }

    /** Sorts the modes into {@link #ranks}, and returns how many of them are finalists. */
    private int rank(int block, int at, boolean large, int predicted) {
        int side = large ? 8 : 4;
        int available = Reconstructor.blockSides(block, large, sides);
        small.load(luma.samples(), at, luma.stride(), side, available);
        int count = 0;
        for (int mode = 0; mode < MODES; mode++) {
            if (allowed(mode == SmallIntraPredictor.DC, SmallIntraPredictor.sidesRead(mode), available)) {
                small.predict(mode, luma.samples(), at, luma.stride());
                int satd = site.satd(0, 4 * Blocks.column(block), 4 * Blocks.row(block), side);
                int rank = 16 * (satd + site.weigh(modeBits(mode, predicted))) + mode;
                int i = count++;
                for (; i > 0 && ranks[i - 1] > rank; i--) {
                    ranks[i] = ranks[i - 1];
                }
                ranks[i] = rank;
            }
        }
        int finalists = 1;
        while (finalists < Math.min(count, FINALISTS) && ranks[finalists] < MARGIN * ranks[0]) {
            finalists++;
        }
        return finalists;
    }

    private static int modeBits(int mode, int predicted) {
        return mode == predicted ? PREDICTED_MODE_BITS : OTHER_MODE_BITS;
    }

    /** Adds the chroma, which is the same for every kind of intra luma, and the price. */
    private void finish(Choice choice) {
        if (!hasChroma) {
            hasChroma = true;
            chooseChroma();
        }
        choice.appendChroma(chroma, chroma.mb.levelsAt);
        site.price(choice);
    }

    private void chooseChroma() {
        Macroblock mb = chroma.start(site, MacroblockType.INTRA_16X16).mb;
        int least = Integer.MAX_VALUE;
        for (int code = 0; code < 4; code++) {
            int mode = LargeIntraPredictor.fromChromaMode(code);
            if (allowed(mode == LargeIntraPredictor.DC, LargeIntraPredictor.sidesRead(mode), sides)) {
                predictWhole(1, mode);
                predictWhole(2, mode);
                int cost = site.satd(1, 0, 0, 8) + site.satd(2, 0, 0, 8) + site.weigh(BitWriter.ueLength(code));
                if (cost < least) {
                    least = cost;
                    mb.chromaMode = code;
                }
            }
        }
        predictWhole(1, LargeIntraPredictor.fromChromaMode(mb.chromaMode));
        predictWhole(2, LargeIntraPredictor.fromChromaMode(mb.chromaMode));
        residual.chroma(chroma);
    }

    /** The samples as they are. */
    void pcm(Choice choice) {
        Macroblock mb = choice.start(site, MacroblockType.PCM).mb;
        for (int component = 0; component < 3; component++) {
            int side = component == 0 ? 16 : 8;
            Plane plane = site.source.plane(component);
            for (int i = 0; i < side * side; i++) {
                mb.data[choice.end++] = plane.get(site.x / 16 * side + i % side, site.y / 16 * side + i / side);
            }
        }
        site.price(choice);
    }
}
