package org.mvconceal.concealment.fusion;

import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.sequences.Plane;

/** Frequency selective extrapolation of lost macroblocks, in all three planes. */
final class Extrapolation {
    private final int iterations;
    /** For luma and for chroma; made on first use. */
    private final @Nullable FourierModel[] models = new FourierModel[2];

    Extrapolation(int iterations) {
        this.iterations = iterations;
    }

    /** Fills the macroblock and marks it as concealed spatially. */
    void conceal(LostBlock block) {
        for (int component = 0; component < 3; component++) {
            Plane plane = block.picture().samples().plane(component);
            int shift = Math.min(1, component);
            estimate(
                    block,
                    component,
                    plane.samples(),
                    plane.index(block.x() >> shift, block.y() >> shift),
                    plane.stride());
        }
        block.done(ConcealmentSource.SPATIAL);
    }

    /** Writes the estimate of one component to an array. */
    void estimate(LostBlock block, int component, byte[] out, int at, int stride) {
        int kind = Math.min(1, component);
        FourierModel model = models[kind];
        if (model == null) {
            model = new FourierModel(16 >> kind);
            models[kind] = model;
        }
        model.fit(block, component, 1 + (iterations >> kind));
        model.write(out, at, stride);
    }
}
