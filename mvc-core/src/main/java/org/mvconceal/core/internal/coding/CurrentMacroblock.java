package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.recon.MotionPredictor;
import org.mvconceal.core.internal.recon.SliceContext;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.internal.writer.BinCosts;
import org.mvconceal.core.internal.writer.SliceWriter;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.SquaredError;

/** The macroblock being decided, and what all parts of the decision share. Its place in the frame is their scratch. */
final class CurrentMacroblock {
    /** Lambda over 2^((QP - 12) / 3). An intra picture's errors are inherited by the most pictures. */
    private static final double INTRA_WEIGHT = 0.6;

    private static final double INTER_WEIGHT = 0.72;

    final SliceHeader header;
    final Picture source;
    final Frame frame;
    final SliceWriter writer;
    /** Squared error that one bit is worth. */
    final float lambda;

    SliceContext slice;
    MotionPredictor predictor;
    int address;
    /** In luma samples. */
    int x;

    int y;

    /** Absolute error that sixteen bits are worth. */
    private final int absoluteLambda;

    CurrentMacroblock(SliceContext slice, Picture source, SliceWriter writer) {
        this.slice = slice;
        this.source = source;
        this.writer = writer;
        header = slice.header;
        frame = slice.frame;
        predictor = new MotionPredictor(slice);
        double weight = header.type == SliceType.I ? INTRA_WEIGHT : INTER_WEIGHT;
        lambda = (float) (weight * StrictMath.pow(2, (header.qp - 12) / 3.0));
        absoluteLambda = (int) Math.round(16 * Math.sqrt(lambda));
    }

    void enter(SliceContext next) {
        slice = next;
        predictor = new MotionPredictor(next);
    }

    void moveTo(int next) {
        address = next;
        x = 16 * (next % frame.widthMbs());
        y = 16 * (next / frame.widthMbs());
        predictor.start(next);
        writer.moveTo(next);
    }

    /** Bits as absolute error. */
    int weigh(int bits) {
        return bits * absoluteLambda >> 4;
    }

    /** A cost from the writer as squared error. */
    float weighCost(int cost) {
        return lambda / BinCosts.BIT * cost;
    }

    /** Completes a choice whose syntax and squared error are known. */
    void price(Choice choice) {
        choice.cost = choice.lumaError + choice.chromaError + weighCost(writer.cost(choice.mb));
    }

    /** Between the source and the frame, over one plane of the macroblock. */
    int squaredError(int component) {
        int shift = component == 0 ? 0 : 1;
        Plane plane = frame.samples().plane(component);
        return (int) SquaredError.of(source.plane(component), plane, x >> shift, y >> shift, 16 >> shift, 16 >> shift);
    }

    /** Between the source and the frame, over a square at a position within the macroblock. */
    int satd(int component, int dx, int dy, int side) {
        int shift = component == 0 ? 0 : 1;
        Plane a = source.plane(component);
        Plane b = frame.samples().plane(component);
        int left = (x >> shift) + dx;
        int top = (y >> shift) + dy;
        return Satd.of(
                a.samples(), a.index(left, top), a.stride(), b.samples(), b.index(left, top), b.stride(), side, side);
    }
}
