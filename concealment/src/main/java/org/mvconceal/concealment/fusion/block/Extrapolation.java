package org.mvconceal.concealment.fusion.block;

import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.LostBlock;

/** Frequency selective extrapolation of lost macroblocks, in all three planes. */
public final class Extrapolation implements LostBlock.SpatialEstimator {
    private final int iterations;
    /** For luma and for chroma; made on first use. */
    private final @Nullable FourierModel[] models = new FourierModel[2];

    public Extrapolation(int iterations) {
        this.iterations = iterations;
    }

    @Override
    public void estimate(LostBlock block, int component, byte[] out, int at, int stride) {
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
