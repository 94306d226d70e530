package org.mvconceal.concealment.restore;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.MacroblockStatus;

/**
 * What {@link PostFilter} has to go by in one picture: the terms that it may add to the corrected samples, and signs
 * in each 4x4 cell of how far to trust each.
 */
final class FilterTerms {
    /** More of the correction; and steps towards a blurred copy, the picture before and the picture after. */
    static final int TERMS = 4;

    static final int SIGNS = 16;

    final WindowPicture picture;
    private final @Nullable Neighbour before;
    private final @Nullable Neighbour after;
    private final boolean severalViews;
    private final FloatPlane[] luma;

    /** By cell, and then blurred: the mean square of each term, and of the difference between the two neighbours. */
    private final FloatPlane[] energies = new FloatPlane[2 * (TERMS + 1)];

    /** A picture next in time, and the vectors that lead to it. */
    record Neighbour(WindowPicture picture, VectorField field) {
        float variance(int x, int y) {
            int mv = field.vectorAt(x, y);
            return picture.varianceAt(4 * x + Mv.x(mv), 4 * y + Mv.y(mv));
        }
    }

    FilterTerms(WindowPicture picture, @Nullable Neighbour before, @Nullable Neighbour after, boolean severalViews) {
        this.picture = picture;
        this.before = before;
        this.after = after;
        this.severalViews = severalViews;
        luma = find(0);
        for (int i = 0; i <= TERMS; i++) {
            energies[i] = (i < TERMS ? luma[i] : luma[2].minus(luma[3])).meanSquaresOfCells();
            energies[TERMS + 1 + i] = energies[i].blurred(1).blurred(2);
        }
    }

    FloatPlane[] terms(int component) {
        return component == 0 ? luma : find(component);
    }

    private FloatPlane[] find(int component) {
        FloatPlane own = FloatPlane.of(picture.corrected().plane(component));
        return new FloatPlane[] {
            own.minus(FloatPlane.of(picture.picture.samples().plane(component))),
            own.blurred(1).minus(own),
            warped(before, component).minus(own),
            warped(after, component).minus(own)
        };
    }

    private FloatPlane warped(@Nullable Neighbour neighbour, int component) {
        return FloatPlane.of(
                neighbour == null
                        ? picture.corrected().plane(component)
                        : neighbour.picture.warped(neighbour.field, component, cell -> true));
    }

    /** Of the cell at a luma position. All are about as large as one. */
    void signs(int x, int y, float[] out) {
        int cell = y / 4 * energies[0].width() + x / 4;
        int at = 0;
        for (FloatPlane energy : energies) {
            out[at++] = level(energy.values()[cell]);
        }
        UnknownBlock unknown = picture.unknowns.get(picture.picture.addressAt(x, y));
        out[at++] = level(picture.varianceAt(4 * x, 4 * y));
        out[at++] = level(unknown == null ? 0 : unknown.variance((y & 12) + (x >> 2 & 3)));
        out[at++] = level(before == null ? 0 : before.variance(x, y));
        out[at++] = level(after == null ? 0 : after.variance(x, y));
        out[at++] = picture.picture.statusAt(x, y) == MacroblockStatus.RECEIVED ? 0 : 2;
        out[at] = severalViews ? 2 : 0;
    }

    /** Nearly a logarithm: a float's bits are one, with straight lines between the powers of two. */
    private static float level(float square) {
        return (Float.floatToRawIntBits(square + 0.5f) - Float.floatToRawIntBits(4)) / (2.5f * (1 << 23));
    }
}
