package org.mvconceal.concealment.fusion.block;

import java.util.BitSet;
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

    /** Another view may still help with a better one, down to this. */
    private static final int POOR_FOR_VIEWS = 3 * Template.UNIT;

    /** A first match better than this, on at least half a ring, leaves little to find. Then fewer are blended. */
    private static final int EXPLAINED = 3 * Template.UNIT;

    /** With a neighbour's vector as good as this, no other picture's vectors are tried. */
    private static final int SURE = 2 * Template.UNIT;

    private static final int FEW = 6;

    private final LostBlock block;
    private final SearchedPictures sources;
    private final TemporalNeighbours nearby;
    private final Ingredients ingredients;
    private final Template ring;
    private final CandidatePool pool;
    private final BitSet shortlist = new BitSet(CandidatePool.CAPACITY);
    private final FarSearch far;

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
        far = new FarSearch(block.picture(), sources);
    }

    /**
     * Returns whether the first matches explain the ring so well that it did not look further. There must be a source.
     */
    boolean addTo(Hypotheses found) {
        pool.clear();
        seedFromNeighbours();
        int coded = pool.size;
        boolean surrounded = ring.openness() < 2;
        boolean sure = surrounded && coded > 0 && pool.lowest(null) < SURE;
        for (SearchedPicture source : sources.searched) {
            pool.add(source, Mv.ZERO);
            if (!sure && source.isView()) {
                seedDisparity(source);
            } else if (!sure) {
                seedMotion(source, coded);
            }
        }
        boolean explained = surrounded && pool.lowest(null) < EXPLAINED;
        for (SearchedPicture source : sources.searched) {
            if (!explained || pool.lowest(source) <= 3 * pool.lowest(null) + Template.UNIT) {
                search(source, explained ? 1 : 4);
            }
        }
        shortlist.clear();
        shortlist.set(0, coded);
        int lowest = pool.lowest(null);
        for (SearchedPicture source : sources.searched) {
            int cost = pool.lowest(source);
            boolean corners = ingredients.corners() && !explained && 2 * cost <= 3 * lowest;
            int regions = corners ? Template.REGIONS : cost <= 5 * lowest / 2 + Template.UNIT ? 1 : 0;
            for (int region = 0; region < regions; region++) {
                shortlist.set(
                        pool.refine(pool.best(source, region), ring.sees(region) ? region : 0, region == 0 ? 1 : 2));
            }
        }
        keepBest(found, explained ? Math.min(FEW, ingredients.hypotheses()) : ingredients.hypotheses());
        return explained;
    }

    private void search(SearchedPicture source, int firstStep) {
        int cost = pool.cost(pool.refine(pool.best(source, 0), 0, firstStep), 0);
        if (ingredients.farSearch() && cost > POOR && pool.lowest(null) > (source.isView() ? POOR_FOR_VIEWS : POOR)) {
            pool.refine(pool.add(source, far.search(ring.x, ring.y, source)), 0, 8);
        }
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
    private void keepBest(Hypotheses found, int count) {
        for (int turn = 0; turn < count && !shortlist.isEmpty(); turn++) {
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
