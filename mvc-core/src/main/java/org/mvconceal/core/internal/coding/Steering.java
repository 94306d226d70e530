package org.mvconceal.core.internal.coding;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/**
 * Gives a P macroblock its corrected vectors (Tseng, sections 3.2.3.1 and 3.4.3). The 4x4 field is merged into the
 * largest partitions whose blocks lie within a quarter sample of their mean, 8x8 at the least. Then each quadrant keeps
 * its searched vector if the corrected one multiplies its absolute residual by more than alpha.
 */
final class Steering {
    private static final double SIMILAR = 1;

    private final Site site;
    private final VectorSearch search;
    private final FlowField field;
    private final double alpha;
    /** From the largest partitions to the smallest. */
    private final Motion[] shapes = {
        new Motion(MacroblockType.INTER_16X16),
        new Motion(MacroblockType.INTER_16X8),
        new Motion(MacroblockType.INTER_8X16),
        new Motion(MacroblockType.INTER_8X8)
    };
    /** By quadrant. */
    private final int[] references = new int[4];

    private final int[] vectors = new int[4];
    private final double[] xs = new double[4];
    private final double[] ys = new double[4];

    Steering(Site site, VectorSearch search, Correction correction) {
        this.site = site;
        this.search = search;
        field = correction.field();
        alpha = correction.alpha();
    }

    /** The motion to replace that in the frame, or null if nothing changes. */
    @Nullable
    Motion correct() {
        mergeField();
        boolean changed = false;
        MotionField motion = site.frame.motion;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int at = MotionField.block(site.address, 0, 4 * quadrant);
            references[quadrant] = motion.refIndices[at >> 2];
            vectors[quadrant] = vectorOf(quadrant, motion.vectors[at]);
            changed |= vectors[quadrant] != motion.vectors[at];
        }
        return changed ? largestShape() : null;
    }

    private int vectorOf(int quadrant, int searched) {
        double frames = (site.frame.id().time()
                        - site.slice.reference(0, references[quadrant]).time())
                / 2.0;
        if (frames == 0 || Double.isNaN(xs[quadrant])) {
            return searched;
        }
        int corrected = search.clamp(Mv.of(quantise(xs[quadrant] * frames), quantise(ys[quadrant] * frames)));
        if (corrected == searched || alpha == Double.POSITIVE_INFINITY) {
            return corrected;
        }
        search.moveTo(Partitions.ofQuadrant(quadrant));
        search.start(0, references[quadrant], searched);
        return search.sad(corrected) <= alpha * search.sad(searched) ? corrected : searched;
    }

    private static int quantise(double component) {
        return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(component)));
    }

    /** Leaves each quadrant's vector in {@link #xs} and {@link #ys}; NaN if the field has none. */
    private void mergeField() {
        for (Motion shape : shapes) {
            boolean similar = true;
            for (int partition : shape.partitions) {
                similar &= merge(partition);
            }
            if (similar) {
                return;
            }
        }
    }

    /** Gives a partition's quadrants the mean of its blocks, and tells whether they are all near it. */
    private boolean merge(int partition) {
        int width = Partitions.width(partition);
        int blocks = width * Partitions.height(partition);
        int left = site.x / 4 + Partitions.x(partition);
        int top = site.y / 4 + Partitions.y(partition);
        double x = 0;
        double y = 0;
        for (int i = 0; i < blocks; i++) {
            x += field.x(left + i % width, top + i / width) / blocks;
            y += field.y(left + i % width, top + i / width) / blocks;
        }
        boolean similar = true;
        for (int i = 0; i < blocks; i++) {
            int column = left + i % width;
            int row = top + i / width;
            similar &= Math.abs(field.x(column, row) - x) <= SIMILAR && Math.abs(field.y(column, row) - y) <= SIMILAR;
            int quadrant = (column >> 1 & 1) + (row & 2);
            xs[quadrant] = x;
            ys[quadrant] = y;
        }
        return similar;
    }

    private Motion largestShape() {
        boolean rows = alike(0, 1) && alike(2, 3);
        boolean columns = alike(0, 2) && alike(1, 3);
        Motion motion = shapes[(rows ? 0 : 2) + (columns ? 0 : 1)];
        System.arraycopy(references, 0, motion.references[0], 0, 4);
        System.arraycopy(vectors, 0, motion.vectors[0], 0, 4);
        return motion;
    }

    private boolean alike(int a, int b) {
        return references[a] == references[b] && vectors[a] == vectors[b];
    }
}
