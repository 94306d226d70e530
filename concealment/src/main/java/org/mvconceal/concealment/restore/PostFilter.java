package org.mvconceal.concealment.restore;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Scanner;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/**
 * The last step. The solver gives the likeliest picture, but the one with the least squared error is a mean over all
 * that are likely: it holds back a doubtful correction, is blurred where the position is unsure, and leans on surer
 * neighbours. A small network weighs those {@link FilterTerms} in each 4x4 cell.
 */
final class PostFilter {
    static final int HIDDEN = 16;

    /** A hidden unit has a bias, a weight for each sign and one for each term. The terms' biases follow the units. */
    static final int UNIT = 1 + FilterTerms.SIGNS + FilterTerms.TERMS;

    static final int PARAMETERS = HIDDEN * UNIT + FilterTerms.TERMS;

    private final float[] parameters;

    PostFilter(float[] parameters) {
        this.parameters = parameters;
    }

    /** With the parameters that were fitted to the tuning clips. */
    static PostFilter fitted() {
        try (InputStream in = Objects.requireNonNull(PostFilter.class.getResourceAsStream("post-filter.txt"))) {
            Scanner numbers = new Scanner(in, StandardCharsets.UTF_8);
            float[] parameters = new float[PARAMETERS];
            for (int i = 0; i < PARAMETERS; i++) {
                parameters[i] = Float.parseFloat(numbers.next());
            }
            return new PostFilter(parameters);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Filters the contaminated cells of the first so many planes. */
    Picture apply(FilterTerms terms, int planes) {
        Picture corrected = terms.picture.corrected();
        int columns = corrected.width() / 4;
        float[][] weights = new float[columns * (corrected.height() / 4)][];
        float[] signs = new float[FilterTerms.SIGNS];
        for (int cell = 0; cell < weights.length; cell++) {
            int x = 4 * (cell % columns);
            int y = 4 * (cell / columns);
            if (terms.picture.picture.isContaminated(x, y)) {
                terms.signs(x, y, signs);
                weights[cell] = weights(signs);
            }
        }
        Plane[] out = {corrected.luma(), corrected.cb(), corrected.cr()};
        for (int component = 0; component < planes; component++) {
            out[component] = excess(terms.terms(component), weights, columns).takenOff(out[component]);
        }
        return new Picture(out[0], out[1], out[2]);
    }

    /** The negative of the weighted sum of the terms. */
    private static FloatPlane excess(FloatPlane[] terms, float[][] weights, int columns) {
        FloatPlane sum = new FloatPlane(terms[0].width(), terms[0].height());
        int side = sum.width() / columns;
        for (int cell = 0; cell < weights.length; cell++) {
            int first = side * (cell / columns * sum.width() + cell % columns);
            for (int term = 0; weights[cell] != null && term < terms.length; term++) {
                for (int row = 0, at = first; row < side; row++, at += sum.width()) {
                    for (int i = at; i < at + side; i++) {
                        sum.values()[i] -= weights[cell][term] * terms[term].values()[i];
                    }
                }
            }
        }
        return sum;
    }

    float[] weights(float[] signs) {
        float[] weights = Arrays.copyOfRange(parameters, HIDDEN * UNIT, PARAMETERS);
        for (int unit = 0; unit < HIDDEN; unit++) {
            float activation = activation(unit, signs);
            for (int term = 0; term < weights.length; term++) {
                weights[term] += activation * parameters[unit * UNIT + 1 + signs.length + term];
            }
        }
        return weights;
    }

    float activation(int unit, float[] signs) {
        float sum = parameters[unit * UNIT];
        for (int i = 0; i < signs.length; i++) {
            sum += parameters[unit * UNIT + 1 + i] * signs[i];
        }
        return sum > 0 ? sum : 0;
    }
}
