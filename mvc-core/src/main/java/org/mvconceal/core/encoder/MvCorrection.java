package org.mvconceal.core.encoder;

import org.mvconceal.sequences.InputException;

/**
 * How freely the vectors of P pictures are moved towards the true motion (Tseng, sections 3.2 and 3.4.3). A block takes
 * its corrected vector unless that multiplies its absolute residual by more than alpha.
 *
 * @param alpha for the first picture after an intra picture
 * @param decay by how much alpha falls with each further frame
 */
public record MvCorrection(double alpha, double decay) {
    public static final MvCorrection NONE = new MvCorrection(0, 0);
    public static final MvCorrection FULL = new MvCorrection(Double.POSITIVE_INFINITY, 0);
    public static final MvCorrection PARTIAL = new MvCorrection(2, 0.1);

    public MvCorrection {
        if (!(alpha >= 0 && decay >= 0 && Double.isFinite(decay))) {
            throw new InputException("the alpha of vector correction and its decay cannot be negative");
        }
    }

    double alphaAt(int framesSinceIntra) {
        return Math.max(0, alpha - decay * (framesSinceIntra - 1));
    }
}
