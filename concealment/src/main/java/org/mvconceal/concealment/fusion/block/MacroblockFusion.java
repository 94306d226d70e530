package org.mvconceal.concealment.fusion.block;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.WeightedAverage;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.picture.ConcealmentSource;

/** Conceals one macroblock after another on one thread: find hypotheses, weigh them, mix them, fit the border. */
final class MacroblockFusion {
    /** Keeps noise in a flat area from looking like a failed match. */
    private static final float NOISE = 7;
    /** The border error at which extrapolation does as well as the mix, as a share of the ring's roughness. */
    private static final float BREAK_EVEN = 0.6f;
    /** A smaller spatial share is not worth its time. */
    private static final float LEAST_SPATIAL_SHARE = 0.1f;

    private final Ingredients ingredients;
    private final Template ring = new Template();
    private final CandidatePool pool = new CandidatePool(ring);
    private final Hypotheses found = new Hypotheses();
    private final Weights weights;
    private final Patch[] patches = {new Patch(0), new Patch(1), new Patch(2)};
    private final Extrapolation extrapolation = new Extrapolation(40);
    private @Nullable FourierModel coarse;
    private final byte[] spatial = new byte[16 * 16];

    MacroblockFusion(Ingredients ingredients) {
        this.ingredients = ingredients;
        weights = new Weights(ingredients.leastSquares());
    }

    /** Returns what conceals the macroblock at an address of a picture. */
    IntConsumer start(LostBlock block, SearchedPictures sources, TemporalNeighbours nearby) {
        DamagedPicture damaged = block.damaged();
        MatchSearch matches = new MatchSearch(block, sources, nearby, ingredients, ring, pool);
        FieldHypotheses fields = new FieldHypotheses(damaged, nearby, ring, pool);
        ViewHypotheses views = new ViewHypotheses(damaged, ring, pool);
        return address -> {
            ring.moveTo(block.moveTo(address));
            if (sources.searched.isEmpty()) {
                damaged.countFallback();
                concealSpatially(block);
                return;
            }
            found.size = 0;
            boolean explained = matches.addTo(found);
            if (ingredients.fields() && !explained) {
                fields.addTo(found, sources.searched);
            }
            if (ingredients.viewMotion() && !explained) {
                views.addTo(found, sources.searched);
            }
            damaged.countCandidates(pool.size);
            weights.solve(ring, found);
            record(block, mix(block));
        };
    }

    private void concealSpatially(LostBlock block) {
        if (ingredients.spatial() && !ring.isAllConcealed()) {
            block.concealSpatially(extrapolation);
        } else {
            WeightedAverage.conceal(block);
        }
    }

    /**
     * Returns the spatial estimate's share, which grows where the mix fits the border badly.
     */
    private float mix(LostBlock block) {
        float share = 0;
        for (int component = 0; component < 3; component++) {
            Patch patch = patches[component];
            patch.mix(block, found, weights);
            float misfit = patch.fitBorder(block, ingredients.residual());
            if (component == 0) {
                float ratio = misfit / spatialError();
                share = ratio * ratio / (1 + ratio * ratio);
            }
            if (share > LEAST_SPATIAL_SHARE) {
                if (component == 0 && ingredients.spatial() && !ring.isAllConcealed()) {
                    coarse = coarse != null ? coarse : FourierModel.coarse();
                    coarse.fit(block, 0, 40);
                    coarse.write(spatial, 0, 16);
                } else {
                    WeightedAverage.estimate(block, component, spatial, 0, 16);
                }
                patch.blend(spatial, share);
            }
            patch.store(block);
        }
        return share;
    }

    /** Extrapolation fails on fine detail, and where much of the ring is missing. */
    private float spatialError() {
        return (BREAK_EVEN * ring.roughness() + NOISE) * ring.openness() * (float) Math.sqrt(ring.openness());
    }

    /** Stores each quadrant's weightiest vector, and where most of the macroblock came from. */
    private void record(LostBlock block, float spatialShare) {
        float[] centre = weights.atNode[Weights.CENTRE];
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            float[] corner = weights.atNode[2 * (quadrant & 1) + 3 * (quadrant & 2)];
            int best = 0;
            for (int h = 1; h < found.size; h++) {
                best = corner[h] + centre[h] > corner[best] + centre[best] ? h : best;
            }
            int x = block.x() + 8 * (quadrant & 1);
            int y = block.y() + 4 * (quadrant & 2);
            block.damaged().setMotion(0, x, y, 8, 8, found.sources[best].picture.id(), found.vectors[best]);
        }
        float views = 0;
        for (int h = 0; h < found.size; h++) {
            views += found.sources[h].isView() ? centre[h] : 0;
        }
        ConcealmentSource predicted = views > 0.5f ? ConcealmentSource.INTER_VIEW : ConcealmentSource.TEMPORAL;
        block.done(spatialShare > 0.5f ? ConcealmentSource.SPATIAL : predicted);
    }
}
