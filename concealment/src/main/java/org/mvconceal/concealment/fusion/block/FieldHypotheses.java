package org.mvconceal.concealment.fusion.block;

import java.util.Arrays;
import java.util.List;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;

/**
 * Hypotheses with a vector for each 4x4 cell. The pictures nearby in time show how motion varies inside the lost area;
 * the ring shows how it has changed since.
 */
final class FieldHypotheses {
    private static final int GRID = Template.SIDE / 4;
    private static final int SIZE = GRID * GRID;
    /** By cell of the window and cell of the ring. */
    private static final float[][] NEARNESS = nearness();

    private final Template ring;
    private final CandidatePool pool;
    private final TemporalNeighbours nearby;
    private final Trajectory own;
    private final int timeStep;
    private final int[] field = new int[SIZE];
    private final int[] xs = new int[Template.CELLS];
    private final int[] ys = new int[Template.CELLS];

    FieldHypotheses(DamagedPicture damaged, TemporalNeighbours nearby, Template ring, CandidatePool pool) {
        this.ring = ring;
        this.pool = pool;
        this.nearby = nearby;
        own = new Trajectory(damaged.picture(), damaged.picture().id().time());
        timeStep = damaged.timeStep();
    }

    private static float[][] nearness() {
        float[][] table = new float[SIZE][Template.CELLS];
        for (int i = 0; i < SIZE; i++) {
            for (int cell = 0; cell < Template.CELLS; cell++) {
                int dx = i % GRID - Template.COLUMN[cell];
                int dy = i / GRID - Template.ROW[cell];
                table[i][cell] = (float) StrictMath.pow(dx * dx + dy * dy + 2, -1.5);
            }
        }
        return table;
    }

    void addTo(Hypotheses found, List<SearchedPicture> searched) {
        SearchedPicture source = null;
        for (SearchedPicture other : searched) {
            source = !other.isView() && (source == null || pool.lowest(other) < pool.lowest(source)) ? other : source;
        }
        // Over longer spans the motion of another picture says too little.
        if (source == null || !ring.sees(0) || Math.abs(source.span) > 2 * timeStep) {
            return;
        }
        int best = pool.vectors[pool.best(source, 0)];
        for (Trajectory trajectory : nearby.trajectories) {
            if (load(trajectory, source.span, best)) {
                shift(source, best, found.add(source, best));
                if (Math.abs(source.span) <= timeStep && Math.abs(trajectory.lead) <= timeStep) {
                    bend(source, best, found.add(source, best));
                }
            }
        }
    }

    /** Returns whether the trajectory has motion here at all. */
    private boolean load(Trajectory trajectory, int span, int fallback) {
        int known = 0;
        for (int i = 0; i < SIZE; i++) {
            int mv = trajectory.vector(ring.x - 2 + 4 * (i % GRID), ring.y - 2 + 4 * (i / GRID), span);
            known += mv == VectorField.NONE ? 0 : 1;
            field[i] = mv == VectorField.NONE ? fallback : mv;
        }
        return known >= GRID;
    }

    /** The field moved as a whole, so that its median on the ring is the best match. */
    private void shift(SearchedPicture source, int best, byte[] window) {
        int count = 0;
        for (int cell = 0; cell < Template.CELLS; cell++) {
            xs[count] = Mv.x(onRing(cell));
            ys[count] = Mv.y(onRing(cell));
            count += ring.trust[cell] > 0 ? 1 : 0;
        }
        Arrays.sort(xs, 0, count);
        Arrays.sort(ys, 0, count);
        int change = Mv.subtract(best, Mv.of(xs[count / 2], ys[count / 2]));
        for (int i = 0; i < SIZE; i++) {
            predict(source, i, Mv.add(field[i], change), window);
        }
    }

    /** The field bent so that on the ring it has the vectors coded there. */
    private void bend(SearchedPicture source, int best, byte[] window) {
        for (int cell = 0; cell < Template.CELLS; cell++) {
            int coded = own.coded(ring.centreX(cell), ring.centreY(cell), source.span);
            int change = Mv.subtract(coded == VectorField.NONE ? best : coded, onRing(cell));
            xs[cell] = Mv.x(change);
            ys[cell] = Mv.y(change);
        }
        for (int i = 0; i < SIZE; i++) {
            float x = 0;
            float y = 0;
            float total = 0;
            for (int cell = 0; cell < Template.CELLS; cell++) {
                float weight = ring.trust[cell] * NEARNESS[i][cell];
                x += weight * xs[cell];
                y += weight * ys[cell];
                total += weight;
            }
            predict(source, i, Mv.add(field[i], Mv.of(Math.round(x / total), Math.round(y / total))), window);
        }
    }

    private int onRing(int cell) {
        return field[GRID * Template.ROW[cell] + Template.COLUMN[cell]];
    }

    private void predict(SearchedPicture source, int index, int mv, byte[] window) {
        int x = 4 * (index % GRID);
        int y = 4 * (index / GRID);
        int qx = 4 * (ring.x - Template.BAND + x) + Mv.x(mv);
        int qy = 4 * (ring.y - Template.BAND + y) + Mv.y(mv);
        source.planes().luma(qx, qy, 4, 4, window, y * Template.SIDE + x, Template.SIDE);
    }
}
