package org.mvconceal.core.internal.coding;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.MacroblockType;

/**
 * Gives a P macroblock its corrected vectors (Tseng, sections 3.2.3.1 and 3.4.3). The 4x4 field is merged into the
 * largest partitions whose blocks lie within a quarter sample of their mean: 8x8 at the least, unless small partitions
 * are on. Then each quadrant keeps its searched vectors if the corrected ones multiply its absolute residual by more
 * than alpha.
 */
final class CorrectedVectorChoice {
    private static final double SIMILAR = 1;

    private final CurrentMacroblock site;
    private final VectorSearch search;
    private final VectorField field;
    private final double alpha;
    private final int splitVectors;
    /** From the largest partitions to the smallest. */
    private final Motion[] shapes = {
        new Motion(MacroblockType.INTER_16X16),
        new Motion(MacroblockType.INTER_16X8),
        new Motion(MacroblockType.INTER_8X16),
        new Motion(MacroblockType.INTER_8X8)
    };
    /** By quadrant. */
    private final int[] references = new int[4];

    /** By 4x4 block. */
    private final int[] vectors = new int[16];

    private final int[] corrected = new int[16];
    private final double[] xs = new double[16];
    private final double[] ys = new double[16];

    CorrectedVectorChoice(CurrentMacroblock site, VectorSearch search, Correction correction, int splitVectors) {
        this.site = site;
        this.search = search;
        this.splitVectors = splitVectors;
        field = correction.field();
        alpha = correction.alpha();
    }

    /** The motion to replace that in the frame, or null if nothing changes. */
    @Nullable
    Motion correct() {
        boolean merged = mergeField();
        MotionField motion = site.frame.motion;
        int first = MotionField.block(site.address, 0, 0);
        System.arraycopy(motion.vectors, first, vectors, 0, 16);
        boolean changed = false;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            references[quadrant] = motion.refIndices[(first >> 2) + quadrant];
            if (!merged) {
                mergeWithin(quadrant);
            }
            if (quantise(quadrant) && isWorthIt(quadrant)) {
                System.arraycopy(corrected, 4 * quadrant, vectors, 4 * quadrant, 4);
                changed = true;
            }
        }
        return changed ? largestShape() : null;
    }

    /** Fills a quadrant of {@link #corrected}, and tells whether it has new vectors that may be coded. */
    private boolean quantise(int quadrant) {
        double frames = (site.frame.id().time()
                        - site.slice.reference(0, references[quadrant]).time())
                / 2.0;
        boolean differs = false;
        for (int block = 4 * quadrant; block < 4 * quadrant + 4; block++) {
            if (frames == 0 || Double.isNaN(xs[block])) {
                return false;
            }
            corrected[block] = search.clamp(Mv.of(round(xs[block] * frames), round(ys[block] * frames)));
            differs |= corrected[block] != vectors[block];
        }
        return differs && SubPartitions.isCompact(corrected, quadrant);
    }

    private boolean isWorthIt(int quadrant) {
        return alpha == Double.POSITIVE_INFINITY || sad(corrected, quadrant) <= alpha * sad(vectors, quadrant);
    }

    private int sad(int[] candidate, int quadrant) {
        int sum = 0;
        search.start(0, references[quadrant], Mv.ZERO);
        for (int partition : SubPartitions.of(quadrant, SubPartitions.shapeOf(candidate, quadrant))) {
            search.moveTo(partition);
            sum += search.sad(candidate[SubPartitions.firstBlock(partition)]);
        }
        return sum;
    }

    private static int round(double component) {
        return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(component)));
    }

    /**
     * Leaves each block's vector in {@link #xs} and {@link #ys}, NaN if the field has none, and tells whether
     * partitions of 8x8 or more hold the field.
     */
    private boolean mergeField() {
        for (Motion shape : shapes) {
            if (merge(shape.partitions)) {
                return true;
            }
        }
        return false;
    }

    /** Likewise within a quadrant. It stays whole if no shape that the macroblock has vectors left for holds it. */
    private void mergeWithin(int quadrant) {
        int most = splitVectors;
        for (int other = 0; other < 4; other++) {
            most -= other == quadrant ? 0 : SubPartitions.count(vectors, other);
        }
        for (int shape = Partitions.SUB_8X8; shape <= Partitions.SUB_4X4; shape++) {
            int[] partitions = SubPartitions.of(quadrant, shape);
            if (partitions.length <= most && merge(partitions)) {
                return;
            }
        }
        merge(Partitions.ofQuadrant(quadrant));
    }

    private boolean merge(int[] partitions) {
        boolean similar = true;
        for (int partition : partitions) {
            similar &= merge(partition);
        }
        return similar;
    }

    /** Gives a partition's blocks their mean, and tells whether they are all near it. */
    private boolean merge(int partition) {
        int width = Partitions.width(partition);
        int blocks = width * Partitions.height(partition);
        int left = site.x / 4 + Partitions.x(partition);
        int top = site.y / 4 + Partitions.y(partition);
        double x = 0;
        double y = 0;
        for (int i = 0; i < blocks; i++) {
            int cell = (top + i / width) * field.columns() + left + i % width;
            x += field.isKnown(cell) ? (double) field.x(cell) / blocks : Double.NaN;
            y += (double) field.y(cell) / blocks;
        }
        boolean similar = true;
        for (int i = 0; i < blocks; i++) {
            int column = left + i % width;
            int row = top + i / width;
            int cell = row * field.columns() + column;
            similar &= Math.abs(field.x(cell) - x) <= SIMILAR && Math.abs(field.y(cell) - y) <= SIMILAR;
            xs[Blocks.at(column, row)] = x;
            ys[Blocks.at(column, row)] = y;
        }
        return similar;
    }

    private Motion largestShape() {
        boolean rows = alike(0, 1) && alike(2, 3);
        boolean columns = alike(0, 2) && alike(1, 3);
        Motion motion = shapes[(rows ? 0 : 2) + (columns ? 0 : 1)];
        System.arraycopy(references, 0, motion.references[0], 0, 4);
        System.arraycopy(vectors, 0, motion.vectors[0], 0, 16);
        return motion;
    }

    private boolean alike(int a, int b) {
        return references[a] == references[b]
                && vectors[4 * a] == vectors[4 * b]
                && SubPartitions.count(vectors, a) == 1
                && SubPartitions.count(vectors, b) == 1;
    }
}
