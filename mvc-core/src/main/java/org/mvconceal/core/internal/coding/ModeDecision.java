package org.mvconceal.core.internal.coding;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.entropy.MbTypes;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.recon.InterPredictor;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.internal.writer.BinCosts;
import org.mvconceal.core.picture.MacroblockType;

/** Chooses how to code a macroblock: SATD prunes the candidates, and squared error plus real bits decides. */
final class ModeDecision {
    /** A macroblock that costs more goes as PCM, which also keeps it within the 3200 bits of A.3.1. */
    private static final int PCM_BITS = 8 * Macroblock.PCM_SAMPLES * BinCosts.BIT;
    /** In bits: skipping that costs less than this is not worth a search. */
    private static final float CHEAP_SKIP = 16;
    /** In bits: a macroblock that costs less than this is not worth splitting. */
    private static final float CHEAP_WHOLE = 60;
    /** Factors of the best SATD within which a candidate is taken further. */
    private static final float PRICE_MARGIN = 1.08f;

    private static final float HALVES_MARGIN = 1.1f;
    private static final float INTRA_MARGIN = 1.6f;
    private static final float WHOLE_INTRA_MARGIN = 1.1f;
    /** Intra_4x4 is tried if Intra_8x8 costs at most this factor of the best choice. */
    private static final float SMALL_INTRA_MARGIN = 1.1f;

    private final CurrentMacroblock site;
    private final ResidualCoder residual;
    private final IntraSearch intra;
    private final InterPredictor inter = new InterPredictor();
    private final @Nullable PartitionSearch partitions;
    private final @Nullable CorrectedVectorChoice steering;
    private final Choice best = new Choice();
    private final Choice trial = new Choice();
    private final boolean large;

    ModeDecision(CurrentMacroblock site, PictureJob job) {
        this.site = site;
        residual = new ResidualCoder(site);
        intra = new IntraSearch(site, residual);
        large = site.header.pps.transform8x8();
        VectorSearch search = site.header.type == SliceType.I
                ? null
                : new VectorSearch(site, job.limits().rangeX(), job.limits().rangeY());
        partitions = search == null ? null : new PartitionSearch(site, search, job);
        Correction correction = job.correction();
        steering = search == null || correction == null
                ? null
                : new CorrectedVectorChoice(
                        site, search, correction, job.limits().splitVectors());
    }

    /** The site's macroblock, valid until the next call. The frame holds scraps of the trials there. */
    Macroblock decide() {
        best.cost = Float.MAX_VALUE;
        if (partitions == null) {
            tryIntra(intra.start(), Integer.MAX_VALUE);
        } else {
            tryPredicted(partitions);
        }
        if (steering != null && !best.mb.type.isIntra()) {
            steer(steering);
        }
        if (best.cost > site.weighCost(PCM_BITS)) {
            intra.pcm(best);
        }
        return best.mb;
    }

    private void tryPredicted(PartitionSearch search) {
        tryDerived();
        if (best.mb.codedBlocks == 0 && best.cost < CHEAP_SKIP * site.lambda) {
            return;
        }
        int least = search.noteDerived();
        search.searchWhole();
        least = Math.min(least, search.whole.cost);
        tryMotion(search.whole, least);
        if (best.cost > CHEAP_WHOLE * site.lambda) {
            search.searchQuarters();
            if (search.quarters.cost < HALVES_MARGIN * least + site.weigh(10)) {
                search.searchHalves(search.rows);
                search.searchHalves(search.columns);
            }
            least = Math.min(Math.min(least, search.quarters.cost), Math.min(search.rows.cost, search.columns.cost));
            tryMotion(search.rows, least);
            tryMotion(search.columns, least);
            tryMotion(search.quarters, least);
        }
        if (best.mb.codedBlocks != 0) {
            trySmallTransform();
        }
        int intraSatd = intra.start();
        if (intraSatd < INTRA_MARGIN * least) {
            tryIntra(intraSatd, least);
        }
    }

    /** P_Skip, or B_Skip and B_Direct_16x16. */
    private void tryDerived() {
        boolean direct = site.header.type == SliceType.B;
        trial.start(site, direct ? MacroblockType.DIRECT : MacroblockType.SKIP);
        site.predictor.derive(trial.mb);
        tryResidual(direct);
    }

    private void tryMotion(Motion motion, int leastSatd) {
        if (motion.cost <= PRICE_MARGIN * leastSatd + site.weigh(2)) {
            motion.express(site, trial);
            tryResidual(true);
        }
    }

    /** Prices the trial, whose motion is in the frame, with levels and without. */
    private void tryResidual(boolean withLevels) {
        inter.predict(site.slice, site.address, trial.mb.type);
        int lumaError;
        int chromaError;
        if (withLevels) {
            residual.interLuma(trial, MbTypes.allows8x8Transform(trial.mb, site.header));
            lumaError = residual.predictionError;
            residual.chroma(trial);
            chromaError = residual.predictionError;
            offer();
            if (trial.mb.codedBlocks == 0 || lumaError + chromaError > best.cost) {
                return;
            }
            trial.dropLevels();
        } else {
            lumaError = site.squaredError(0);
            chromaError = site.squaredError(1) + site.squaredError(2);
        }
        trial.lumaError = lumaError;
        trial.chromaError = chromaError;
        offer();
    }

    /** The best inter choice again, with 4x4 blocks. */
    private void trySmallTransform() {
        if (MbTypes.allows8x8Transform(best.mb, site.header)) {
            trial.copy(best);
            trial.dropLevels();
            site.predictor.derive(trial.mb);
            inter.predict(site.slice, site.address, trial.mb.type);
            residual.interLuma(trial, false);
            residual.chroma(trial);
            offer();
        }
    }

    private void tryIntra(int wholeSatd, int interSatd) {
        float before = best.cost;
        boolean close = !large || intra.blocks(trial, true, SMALL_INTRA_MARGIN * best.cost);
        if (large && close) {
            keepIfBetter();
            close = trial.cost < SMALL_INTRA_MARGIN * before;
        }
        if (wholeSatd < WHOLE_INTRA_MARGIN * interSatd) {
            intra.whole(trial);
            keepIfBetter();
        }
        if (close && best.cost > CHEAP_WHOLE * site.lambda && intra.blocks(trial, false, best.cost)) {
            keepIfBetter();
        }
    }

    /** Replaces the best inter choice by one with corrected vectors, whatever that costs. */
    private void steer(CorrectedVectorChoice steering) {
        site.predictor.derive(best.mb);
        Motion motion = steering.correct();
        if (motion == null) {
            return;
        }
        best.cost = Float.MAX_VALUE;
        if (motion.type == MacroblockType.INTER_16X16
                && motion.references[0][0] == 0
                && motion.vectors[0][0] == site.predictor.skipVector()) {
            tryDerived();
        }
        motion.express(site, trial);
        tryResidual(true);
        if (best.mb.codedBlocks != 0) {
            trySmallTransform();
        }
    }

    private void offer() {
        site.price(trial);
        keepIfBetter();
    }

    private void keepIfBetter() {
        if (trial.cost < best.cost) {
            best.copy(trial);
        }
    }
}
