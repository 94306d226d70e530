package org.mvconceal.concealment.restore;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** Compares a picture with another, of another instant or view, along the vectors of a {@link LinkMotion}. */
final class FlowLink extends PictureLink {
    /** What a cell counts for where one picture was concealed from the other, which only repeats the guess. */
    private static final float CONCEALED_FROM_OTHER = 0.2f;

    /** And where one was predicted from the other. */
    private static final float PREDICTED_FROM_OTHER = 0.8f;

    /** The share of a cell's first difference that is expected to stay, however well the errors come to fit it. */
    private static final float OF_FIRST_DIFFERENCE = 0.2f;

    /** The surprise at which that share doubles, as where something is uncovered. */
    private static final float OUTLIER = 15;

    /** Cameras differ in brightness by the median of this many cells to each side. */
    private static final int BRIGHTNESS_RADIUS = 3;

    final LinkMotion motion;
    private final WindowPicture first;
    private final WindowPicture second;

    /** The cells that have a pair, and those whose windows reach into them. */
    private final BitSet warpedCells = new BitSet();

    /** By cell: the mean squared difference when it was first measured; NaN until then. */
    private final float[] firstDifferences;

    FlowLink(WindowPicture first, WindowPicture second, float trust, boolean sideBySide) {
        super(trust);
        this.first = first;
        this.second = second;
        motion = new LinkMotion(first, second, sideBySide);
        firstDifferences = new float[4 * first.picture.widthMbs() * first.picture.heightMbs()];
        Arrays.fill(firstDifferences, Float.NaN);
    }

    @Override
    List<WindowPicture> pictures() {
        return List.of(first, second);
    }

    /** Makes the pairs along the motion as it stands. */
    void pair() {
        VectorField field = motion.field();
        clear();
        warpedCells.clear();
        for (int cell = 0; cell < field.size() && motion.likeness() > 0; cell++) {
            int x = field.left(cell);
            int y = field.top(cell);
            int mv = field.vector(cell, 1);
            boolean inside =
                    second.picture.statusAt(x + 4 + (Mv.x(mv) >> 2), y + 4 + (Mv.y(mv) >> 2)) != MacroblockStatus.LOST;
            if (inside
                    && !isCodedMotion(x, y, mv)
                    && add(new Prediction(first, x, y, 8, Mv.ZERO, 1), new Prediction(second, x, y, 8, mv, -1))) {
                for (int i = 0; i < 9; i++) {
                    warpedCells.set(field.cellAt(x + 8 * (i % 3 - 1), y + 8 * (i / 3 - 1)));
                }
            }
        }
    }

    /** Along a block's own vector both pictures have the same error, and their difference shows none of it. */
    private boolean isCodedMotion(int x, int y, int mv) {
        DecodedPicture picture = first.picture;
        return picture.statusAt(x, y) == MacroblockStatus.RECEIVED
                && picture.target(1, x, y) == null
                && second.picture.id().equals(picture.target(0, x, y))
                && Mv.distance(picture.vector(0, x, y), mv) <= 1;
    }

    @Override
    Differences differences(int component) {
        VectorField field = motion.field();
        Plane own = first.corrected().plane(component);
        Plane other = second.warped(field, component, cell -> warpedCells.get(cell) || motion.isAcrossViews());
        float[] brightness = motion.isAcrossViews() ? brightness(own, other, field) : new float[field.size()];
        int side = component == 0 ? 8 : 4;
        Differences differences = (block, unused, out) -> {
            float offset = brightness[field.cellAt(block.x(), block.y())];
            int x = block.x() * side / 8;
            int y = block.y() * side / 8;
            for (int j = 0; j < side; j++) {
                for (int i = 0; i < side; i++) {
                    out[8 * j + i] = own.get(x + i, y + j) - other.get(x + i, y + j) - offset;
                }
            }
        };
        if (component == 0) {
            measureNewPairs(differences);
        }
        return differences;
    }

    private void measureNewPairs(Differences differences) {
        float[] block = new float[64];
        forEachPair((own, other) -> {
            int cell = motion.field().cellAt(own.x(), own.y());
            if (Float.isNaN(firstDifferences[cell])) {
                differences.of(own, other, block);
                firstDifferences[cell] = 0;
                for (float difference : block) {
                    firstDifferences[cell] += difference * difference / 64;
                }
            }
        });
    }

    /** By cell: the median of the mean differences around it. */
    private static float[] brightness(Plane own, Plane other, VectorField grid) {
        int side = own.width() / grid.columns();
        float[] means = new float[grid.size()];
        for (int y = 0; y < own.height(); y += 4) {
            for (int x = 0; x < own.width(); x += 4) {
                int difference = Samples.sum4x4(own.samples(), own.index(x, y), own.stride())
                        - Samples.sum4x4(other.samples(), other.index(x, y), other.stride());
                means[y / side * grid.columns() + x / side] += difference / (float) (side * side);
            }
        }
        return medians(medians(means, grid, 8, 0), grid, 0, 8);
    }

    /** Along one direction, given as a step in luma samples. */
    private static float[] medians(float[] values, VectorField grid, int stepX, int stepY) {
        float[] medians = new float[values.length];
        float[] near = new float[2 * BRIGHTNESS_RADIUS + 1];
        for (int cell = 0; cell < values.length; cell++) {
            for (int i = -BRIGHTNESS_RADIUS; i <= BRIGHTNESS_RADIUS; i++) {
                near[i + BRIGHTNESS_RADIUS] =
                        values[grid.cellAt(grid.left(cell) + i * stepX, grid.top(cell) + i * stepY)];
            }
            Arrays.sort(near);
            medians[cell] = near[BRIGHTNESS_RADIUS];
        }
        return medians;
    }

    @Override
    float weight(Prediction block, Prediction other, int cell, float expected) {
        int x = block.x() + 4 * (cell & 1) + 2;
        int y = block.y() + 2 * (cell & 2) + 2;
        float independence = Math.min(
                independence(first.picture, second.picture, x, y),
                independence(second.picture, first.picture, x + (Mv.x(other.mv()) >> 2), y + (Mv.y(other.mv()) >> 2)));
        int at = motion.field().cellAt(x, y);
        return motion.likeness()
                * independence
                / (expected
                        + OF_FIRST_DIFFERENCE
                                * firstDifferences[at]
                                * (1 + motion.surprise(at, firstDifferences[at]) / OUTLIER));
    }

    private static float independence(DecodedPicture picture, DecodedPicture other, int x, int y) {
        MacroblockStatus status = picture.statusAt(x, y);
        if (status == MacroblockStatus.LOST
                || !other.id().equals(picture.target(0, x, y)) && !other.id().equals(picture.target(1, x, y))) {
            return 1;
        }
        return status == MacroblockStatus.CONCEALED ? CONCEALED_FROM_OTHER : PREDICTED_FROM_OTHER;
    }
}
