package org.mvconceal.concealment.fusion.picture;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.motion.OverlappedAccumulator;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;

/** The predictions of a lost picture: their sum, and the vector and kind of source that weigh most in each place. */
final class PictureMix {
    private static final int WINDOW = 24;

    private final DecodedPicture picture;
    private final OverlappedAccumulator samples;

    /** By macroblock: the weight from other views minus that from its own. */
    private final float[] fromViews;

    /** By 8x8 cell: the weightiest prediction from its own view's past. */
    private final float[] strongest;

    private final @Nullable PictureId[] targets;
    private final int[] vectors;

    PictureMix(DecodedPicture picture) {
        this.picture = picture;
        samples = new OverlappedAccumulator(picture.samples(), WINDOW);
        fromViews = new float[picture.widthMbs() * picture.heightMbs()];
        strongest = new float[4 * fromViews.length];
        targets = new PictureId[strongest.length];
        vectors = new int[strongest.length];
    }

    /**
     * Adds a prediction of the cell whose first sample is (x, y), and a multiple of it that is part of a correction.
     */
    void add(int x, int y, DecodedPicture source, int mv, float weight, float correction) {
        samples.add(x, y, source, mv, weight + correction, weight);
        boolean own = source.id().view() == picture.id().view();
        fromViews[picture.addressAt(x, y)] += own ? -weight : weight;
        int cell = (y >> 3) * 2 * picture.widthMbs() + (x >> 3);
        if (own && source.id().time() < picture.id().time() && weight > strongest[cell]) {
            strongest[cell] = weight;
            targets[cell] = source.id();
            vectors[cell] = mv;
        }
    }

    void writeSamples() {
        samples.write();
    }

    /** Stores the samples and the vectors, and marks every macroblock as concealed. */
    void finish(DamagedPicture damaged) {
        samples.write();
        int columns = 2 * picture.widthMbs();
        for (int cell = 0; cell < targets.length; cell++) {
            PictureId target = targets[cell];
            if (target != null) {
                damaged.setMotion(0, 8 * (cell % columns), 8 * (cell / columns), 8, 8, target, vectors[cell]);
            }
        }
        for (int address = 0; address < fromViews.length; address++) {
            damaged.markConcealed(
                    address, fromViews[address] > 0 ? ConcealmentSource.INTER_VIEW : ConcealmentSource.TEMPORAL);
        }
    }
}
