package org.mvconceal.core.internal.recon;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.dsp.Block;
import org.mvconceal.core.internal.dsp.Weighting;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.syntax.WeightTable;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** Motion compensation of macroblocks from the motion stored in their frame (8.4.2). */
public final class InterPredictor {
    private final Interpolator interpolator = new Interpolator();
    private final Block first = new Block();
    private final Block inPlace = new Block();
    private final Block scratch = Block.scratch();
    /** By list, for the partition at hand. */
    private final int[] refIdx = new int[2];

    private final int[] vectors = new int[2];
    private final Frame[] sources = new Frame[2];
    /** For a field macroblock or one of a field: the field of each source. */
    private final PictureStructure[] fields = new PictureStructure[2];

    /** What the vertical part of the chroma vector differs by between fields of opposite parity (8.4.1.4). */
    private final int[] chromaOffsets = new int[2];

    /** The macroblock at hand: its first sample, and whether it lies in a field. */
    private int left;

    private int top;
    private boolean inField;

    private List<Redirection> redirections = List.of();

    public void setRedirections(List<Redirection> orders) {
        redirections = orders;
    }

    /** Writes the prediction of a macroblock into the slice's frame. */
    public void predict(SliceContext slice, int address, MacroblockType type) {
        MotionField motion = slice.frame.motion;
        left = 16 * (address % slice.frame.widthMbs());
        top = slice.top(address);
        inField = slice.structure().isField();
        chromaOffsets[0] = 0;
        chromaOffsets[1] = 0;
        if (motion.uniform[address]) {
            predict(slice, address, 0, 16, 16);
        } else if (type == MacroblockType.INTER_16X8 || type == MacroblockType.INTER_8X16) {
            boolean rows = type == MacroblockType.INTER_16X8;
            for (int i = 0; i < 2; i++) {
                predict(slice, address, i * (rows ? 8 : 4), rows ? 16 : 8, rows ? 8 : 16);
            }
        } else {
            int block = 0;
            while (block < 16) {
                boolean whole = block % 4 == 0 && motion.movesAlike(address, block, 4);
                predict(slice, address, block, whole ? 8 : 4, whole ? 8 : 4);
                block += whole ? 4 : 1;
            }
        }
    }

    private void predict(SliceContext slice, int address, int block, int w, int h) {
        Frame frame = slice.frame;
        for (int list = 0; list < 2; list++) {
            int at = MotionField.block(address, list, block);
            refIdx[list] = frame.motion.refIndices[at >> 2];
            vectors[list] = frame.motion.vectors[at];
            sources[list] = refIdx[list] < 0
                    ? frame
                    : slice.reference(list, refIdx[list]).frame();
        }
        if (!redirections.isEmpty()) {
            redirect(frame.id().time());
        }
        if (inField) {
            selectFields(slice);
        }
        int x = left + 4 * Blocks.column(block);
        int y = top + 4 * Blocks.row(block);
        int list = refIdx[0] >= 0 ? 0 : 1;
        boolean both = (refIdx[0] | refIdx[1]) >= 0;
        int implicit = both && slice.header.pps.weightedBipredIdc() == 2 ? implicitWeight(slice) : 32;
        WeightTable table = slice.header.weights;
        if (table != null || implicit != 32) {
            recordWeights(slice, MotionField.block(address, 0, block), w, h, implicit);
        }
        Picture samples = slice.samples();
        for (int component = 0; component < 3; component++) {
            int shift = component == 0 ? 0 : 1;
            Plane plane = samples.plane(component);
            first.on(plane.samples(), plane.index(x >> shift, y >> shift), plane.stride(), w >> shift, h >> shift);
            fetch(list, component, x, y, first);
            if (table != null) {
                weigh(slice, table, component, both ? second(component, x, y) : null, list);
            } else if (both) {
                Weighting.pair(first, second(component, x, y), 5, 64 - implicit, implicit, 0);
            }
        }
    }

    /** Keeps the luma weights of a partition's quadrants, for those who follow errors through the prediction. */
    private void recordWeights(SliceContext slice, int block, int w, int h, int implicit) {
        WeightTable table = slice.header.weights;
        int both = (refIdx[0] | refIdx[1]) >= 0 ? 1 : 0;
        for (int list = 0; list < 2; list++) {
            if (refIdx[list] < 0) {
                continue;
            }
            float weight = table == null
                    ? (list == 0 ? 64 - implicit : implicit) / 64f
                    : table.weight(list, slice.headerIndex(refIdx[list]), 0)
                            / (float) (1 << table.logDenominator(0) + both);
            for (int y = 0; y < h; y += 8) {
                for (int x = 0; x < w; x += 8) {
                    slice.frame.motion.setWeight(block + 16 * list + x / 2 + y, weight);
                }
            }
        }
    }

    private void selectFields(SliceContext slice) {
        for (int list = 0; list < 2; list++) {
            if (refIdx[list] >= 0) {
                fields[list] = slice.header.mbaff()
                        ? slice.reference(list, refIdx[list]).structure()
                        : sources[list].id().structure();
                chromaOffsets[list] = 2 * (slice.structure().parity() - fields[list].parity());
            }
        }
    }

    private Plane source(int list, int component) {
        return (inField ? sources[list].samples(fields[list]) : sources[list].samples()).plane(component);
    }

    /** The prediction from list 1. Whole samples inside the picture are read where they lie. */
    private Block second(int component, int x, int y) {
        Plane plane = source(1, component);
        int shift = component == 0 ? 2 : 3;
        int qx = 4 * x + Mv.x(vectors[1]);
        int qy = 4 * y + Mv.y(vectors[1]) + (component == 0 ? 0 : chromaOffsets[1]);
        boolean inside = (qx | qy) >= 0 && qx >> shift < plane.width() && qy >> shift < plane.height();
        if (inside && ((qx | qy) & (1 << shift) - 1) == 0) {
            return inPlace.on(
                    plane.samples(), plane.index(qx >> shift, qy >> shift), plane.stride(), first.width, first.height);
        }
        fetch(1, component, x, y, scratch.size(first.width, first.height));
        return scratch;
    }

    private void fetch(int list, int component, int x, int y, Block into) {
        Plane plane = source(list, component);
        int qx = 4 * x + Mv.x(vectors[list]);
        int qy = 4 * y + Mv.y(vectors[list]);
        if (component == 0) {
            interpolator.luma(plane, qx, qy, into.width, into.height, into.samples, into.at, into.stride);
        } else {
            interpolator.chroma(
                    plane, qx, qy + chromaOffsets[list], into.width, into.height, into.samples, into.at, into.stride);
        }
    }

    private void weigh(SliceContext slice, WeightTable table, int component, @Nullable Block second, int list) {
        int logWd = table.logDenominator(component);
        int weight = table.weight(list, slice.headerIndex(refIdx[list]), component);
        int offset = table.offset(list, slice.headerIndex(refIdx[list]), component);
        if (second != null) {
            int mean = offset + table.offset(1, slice.headerIndex(refIdx[1]), component) + 1 >> 1;
            Weighting.pair(
                    first, second, logWd, weight, table.weight(1, slice.headerIndex(refIdx[1]), component), mean);
        } else {
            Weighting.single(first, logWd, weight, offset);
        }
    }

    /** w1 of 8.4.2.3.1. */
    private int implicitWeight(SliceContext slice) {
        Reference a = slice.reference(0, refIdx[0]);
        Reference b = slice.reference(1, refIdx[1]);
        if (a.time() == b.time() || a.kind() == Reference.Term.LONG_TERM || b.kind() == Reference.Term.LONG_TERM) {
            return 32;
        }
        int weight = SliceContext.distanceScale(slice.time() - a.time(), b.time() - a.time()) >> 2;
        return weight < -64 || weight > 128 ? 32 : weight;
    }

    private void redirect(int now) {
        for (int i = 0; i < redirections.size(); i++) {
            Redirection order = redirections.get(i);
            for (int list = 0; list < 2; list++) {
                if (refIdx[list] < 0 || sources[list] != order.avoided()) {
                    continue;
                }
                Frame substitute = order.substitute();
                int distance = now - order.avoided().id().time();
                if (order.preferOtherList() && refIdx[1 - list] >= 0 && sources[1 - list] != order.avoided()) {
                    refIdx[list] = -1;
                } else if (substitute != null && distance != 0) {
                    sources[list] = substitute;
                    vectors[list] =
                            Mv.scale(vectors[list], now - substitute.id().time(), distance);
                }
            }
        }
    }
}
