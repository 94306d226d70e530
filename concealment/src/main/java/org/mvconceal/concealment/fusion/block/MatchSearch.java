package org.mvconceal.concealment.fusion.block;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/** Finds the blocks of other pictures that match the ring: on the whole, and at each corner. */
final class MatchSearch {
    /** A match worse than this may be a local minimum, and is worth a search that reaches far. */
    private static final int POOR = 6 * Template.UNIT;

    private final LostBlock block;
    private final SearchedPictures sources;
    private final TemporalNeighbours nearby;
    private final Ingredients ingredients;
    private final Template ring;
    private final CandidatePool pool;
    private final BitSet shortlist = new BitSet(CandidatePool.CAPACITY);
    private @Nullable FarSearch coarse;

    MatchSearch(
            LostBlock block,
            SearchedPictures sources,
            TemporalNeighbours nearby,
            Ingredients ingredients,
            Template ring,
            CandidatePool pool) {
        this.block = block;
        this.sources = sources;
        this.nearby = nearby;
        this.ingredients = ingredients;
        this.ring = ring;
        this.pool = pool;
    }

    /** There must be a source to search. */
    void addTo(Hypotheses found) {
        pool.clear();
        seedFromNeighbours();
        int coded = pool.size;
        for (SearchedPicture source : sources.searched) {
            pool.add(source, Mv.ZERO);
            if (source.isView()) {
                seedDisparity(source);
            } else {
                seedMotion(source, coded);
            }
        }
        for (SearchedPicture source : sources.searched) {
            int cost = pool.cost(pool.refine(pool.best(source, 0), 0, 4), 0);
            if (ingredients.farSearch() && cost > POOR && (source.isView() || pool.lowest(null) > POOR)) {
                coarse = coarse != null ? coarse : new FarSearch(block.picture());
                pool.refine(pool.add(source, coarse.search(ring.x, ring.y, source)), 0, 8);
            }
        }
        shortlist.clear();
        shortlist.set(0, coded);
        int limit = 5 * pool.lowest(null) / 2 + Template.UNIT;
        for (SearchedPicture source : sources.searched) {
            int regions = pool.lowest(source) > limit ? 0 : ingredients.corners() ? Template.REGIONS : 1;
            for (int region = 0; region < regions; region++) {
                shortlist.set(pool.refine(pool.best(source, region), ring.sees(region) ? region : 0, 2));
            }
        }
        keepBest(found);
    }

    private void seedFromNeighbours() {
        DecodedPicture picture = block.picture();
        for (int cell = 0; cell < Template.CELLS; cell++) {
            for (int list = 0; list < 2 && ring.trust[cell] > 0; list++) {
                SearchedPicture source = sources.of(picture.target(list, ring.centreX(cell), ring.centreY(cell)));
                if (source != null) {
                    pool.add(source, picture.vector(list, ring.centreX(cell), ring.centreY(cell)));
                }
            }
        }
    }

    /** Depth changes slowly, so the pictures nearby in time have about the same disparity. */
    private void seedDisparity(SearchedPicture view) {
        for (Trajectory trajectory : nearby.trajectories) {
            for (int list = 0; list < 2; list++) {
                PictureId target = trajectory.picture.target(list, ring.x + 8, ring.y + 8);
                if (target != null && target.view() == view.picture.id().view()) {
                    pool.add(view, trajectory.picture.vector(list, ring.x + 8, ring.y + 8));
                }
            }
        }
    }

    /** The neighbours' vectors and those of the pictures nearby in time, scaled to this source's distance. */
    private void seedMotion(SearchedPicture source, int coded) {
        for (int i = 0; i < coded; i++) {
            if (!pool.sources[i].isView()) {
                pool.add(source, Mv.scale(pool.vectors[i], source.span, pool.sources[i].span));
            }
        }
        for (Trajectory trajectory : nearby.trajectories) {
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                int mv = trajectory.vector(
                        ring.x + 4 + 8 * (quadrant & 1), ring.y + 4 + 4 * (quadrant & 2), source.span);
                if (mv != VectorField.NONE) {
                    pool.add(source, mv);
                }
            }
        }
    }

    /** Takes the best that is left on the shortlist for each region in turn. */
    private void keepBest(Hypotheses found) {
        for (int turn = 0; turn < ingredients.hypotheses() && !shortlist.isEmpty(); turn++) {
            int region = turn % Template.REGIONS;
            int best = shortlist.nextSetBit(0);
            for (int i = best; i >= 0; i = shortlist.nextSetBit(i + 1)) {
                best = pool.cost(i, region) < pool.cost(best, region) ? i : best;
            }
            shortlist.clear(best);
            ring.fetch(pool.sources[best], pool.vectors[best], found.add(pool.sources[best], pool.vectors[best]));
        }
    }
}
