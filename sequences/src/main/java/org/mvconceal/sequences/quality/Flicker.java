package org.mvconceal.sequences.quality;

import java.util.function.ToDoubleBiFunction;
import org.mvconceal.sequences.Picture;

/**
 * How much the luma error changes from one picture to the next: the mean over all samples of |e(t) - e(t - 1)|, where e
 * is the picture minus its reference. An error that stands still scores 0, and a view's first picture has no score.
 */
public final class Flicker implements QualityMetric {
    @Override
    public String name() {
        return "flicker";
    }

    @Override
    public boolean higherIsBetter() {
        return false;
    }

    @Override
    public ToDoubleBiFunction<Picture, Picture> start() {
        return new ToDoubleBiFunction<>() {
            private short[][] errors = new short[0][];

            @Override
            public double applyAsDouble(Picture picture, Picture reference) {
                SquaredError.requireSameSize(picture.luma(), reference.luma());
                boolean follows = errors.length == picture.height() && errors[0].length == picture.width();
                if (!follows) {
                    errors = new short[picture.height()][picture.width()];
                }
                long change = 0;
                for (int y = 0; y < errors.length; y++) {
                    for (int x = 0; x < errors[y].length; x++) {
                        int error = picture.luma().get(x, y) - reference.luma().get(x, y);
                        change += Math.abs(error - errors[y][x]);
                        errors[y][x] = (short) error;
                    }
                }
                return follows ? change / ((double) picture.width() * picture.height()) : Double.NaN;
            }
        };
    }
}
