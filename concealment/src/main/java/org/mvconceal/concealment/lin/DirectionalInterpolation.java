package org.mvconceal.concealment.lin;

import java.util.Arrays;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.WeightedAverage;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.sequences.Plane;

/**
 * The spatial approach of Lin, Wang, Chuang and Fu (section 2.2). The paper takes SDI and MDI from other work without
 * defining them; {@link Mode} has our definitions. Chroma follows the edges and the weight found in luma. Reusable.
 */
public final class DirectionalInterpolation {
    /** What fills the macroblock. */
    public enum Mode {
        /** Selective: each sample is interpolated along one edge direction. */
        SDI,
        /** Multi-directional: along all edge directions, weighted by their strengths. */
        MDI,
        /** Either, blended with bilinear interpolation as recovers the boundary best. */
        SAWS
    }

    /** The option {@code select}: the direction that SDI takes for a sample. */
    public enum Selection {
        NEAREST,
        STRONGEST
    }

    /** SDI or MDI, and its share beside bilinear interpolation in eighths. */
    private record Mixture(boolean selective, int eighths) {}

    private final Surround surround = new Surround();
    private final Edges edges;
    private final Hole block;
    private final Hole widened;
    private final Mode mode;
    private final int[] distortions = new int[18];

    /** Edges are quantised to {@code directions} in half a turn. */
    public DirectionalInterpolation(Mode mode, Selection selection, int directions) {
        this.mode = mode;
        edges = new Edges(directions);
        block = new Hole(surround, edges, selection, 1);
        widened = new Hole(surround, edges, selection, 2);
    }

    /** Fills the macroblock and marks it as concealed spatially. */
    public void conceal(LostBlock lost) {
        boolean concealedToo = WeightedAverage.needsConcealed(lost);
        edges.detect(surround.read(lost, 0, concealedToo));
        Mixture mixture = mode == Mode.SAWS ? switching() : new Mixture(mode == Mode.SDI, 8);
        for (int component = 0; component < 3; component++) {
            int side = component == 0
                    ? 16
                    : surround.read(lost, component, concealedToo).side();
            Plane plane = lost.picture().samples().plane(component);
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    double directional = mixture.selective() ? block.selective(x, y) : block.multiple(x, y);
                    int value = mix(block.bilinear(x, y), directional, mixture.eighths());
                    plane.set(lost.x() * side / 16 + x, lost.y() * side / 16 + y, value);
                }
            }
        }
        lost.done(ConcealmentSource.SPATIAL);
    }

    /** SAWS (sections 2.2.3 and 2.2.4): the mixture that best recovers the first loop from the second. */
    private Mixture switching() {
        Arrays.fill(distortions, 0);
        for (int i = 0; i < surround.perimeter(); i++) {
            int x = surround.loopX(i, 1);
            int y = surround.loopY(i, 1);
            int received = surround.get(x, y);
            if (received != Surround.MISSING) {
                double bilinear = widened.bilinear(x, y);
                double selective = widened.selective(x, y);
                double multiple = widened.multiple(x, y);
                for (int eighths = 0; eighths <= 8; eighths++) {
                    distortions[2 * eighths] += Math.abs(received - mix(bilinear, selective, eighths));
                    distortions[2 * eighths + 1] += Math.abs(received - mix(bilinear, multiple, eighths));
                }
            }
        }
        int best = 0;
        for (int i = 1; i < distortions.length; i++) {
            best = distortions[i] < distortions[best] ? i : best;
        }
        return new Mixture(best % 2 == 0, best / 2);
    }

    private static int mix(double bilinear, double directional, int eighths) {
        return (int) Math.round(bilinear + (directional - bilinear) * eighths / 8);
    }
}
