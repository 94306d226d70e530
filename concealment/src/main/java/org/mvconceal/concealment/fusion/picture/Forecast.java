package org.mvconceal.concealment.fusion.picture;

import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.MotionEstimator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureType;

/**
 * The motion of a lost picture that has only a past: for each 8x8 cell, what the picture before it suggests, what the
 * next received one suggests, and the likeliest vector between the two. All point to the past picture.
 */
final class Forecast {
    /** The weight of each outer vector against the middle one's 1: a blur as wide as the doubt. */
    private static final float OUTER = 0.45f;

    /** The sum of the weights that a cell is painted with. */
    static final float TOTAL = 1 + 2 * OUTER;

    final int[] earlier;
    final int[] later;
    final int[] middle;

    private final DecodedPicture past;
    private final int columns;
    private final int[] samples = new int[9];

    Forecast(DamagedPicture damaged, DecodedPicture past, @Nullable Trajectory next) {
        this.past = past;
        int span = past.id().time() - damaged.picture().id().time();
        columns = 2 * past.widthMbs();
        earlier = new int[2 * columns * past.heightMbs()];
        later = new int[earlier.length];
        middle = new int[earlier.length];
        IntBinaryOperator before = pastMotion(damaged, span);
        IntBinaryOperator after = (x, y) -> next == null ? VectorField.NONE : next.vector(x, y, span);
        // A B picture that lies within the span has measured the very motion that is wanted.
        float share = next == null ? 0 : next.lead > 0 ? 1 : 0.9f * span / (span + next.lead);
        for (int cell = 0; cell < middle.length; cell++) {
            int a = median(before, 8 * (cell % columns) + 4, 8 * (cell / columns) + 4);
            int b = median(after, 8 * (cell % columns) + 4, 8 * (cell / columns) + 4);
            earlier[cell] = a != VectorField.NONE ? a : b != VectorField.NONE ? b : Mv.ZERO;
            later[cell] = b != VectorField.NONE ? b : earlier[cell];
            int change = Mv.scale(Mv.subtract(later[cell], earlier[cell]), Math.round(256 * share), 256);
            middle[cell] = Mv.add(earlier[cell], change);
            earlier[cell] = share == 1 ? Mv.scale(middle[cell], 1, 2) : earlier[cell];
        }
    }

    /** The past picture's vectors; an I picture has none, so its motion is estimated. */
    private IntBinaryOperator pastMotion(DamagedPicture damaged, int span) {
        for (DecodedPicture older : damaged.buffered(past.id().view())) {
            if (past.type() == PictureType.I && older.id().time() < past.id().time()) {
                int apart = older.id().time() - past.id().time();
                VectorField motion =
                        new MotionEstimator().cellsAt(-span, apart).estimate(new Pyramid(past), new Pyramid(older));
                return (x, y) -> Mv.scale(motion.vectorAt(x, y), span, apart);
            }
        }
        Trajectory coded = new Trajectory(past, past.id().time() - span);
        return (x, y) -> coded.vector(x, y, span);
    }

    /** The vector median of a field over a cell. */
    private int median(IntBinaryOperator field, int x, int y) {
        int count = 0;
        for (int i = 0; i < samples.length; i++) {
            samples[count] = field.applyAsInt(x + 3 * ((i + 1) % 3 - 1), y + 3 * ((i / 3 + 1) % 3 - 1));
            count += samples[count] == VectorField.NONE ? 0 : 1;
        }
        int best = VectorField.NONE;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            int sum = 0;
            for (int j = 0; j < count; j++) {
                sum += Mv.distance(samples[i], samples[j]);
            }
            best = sum < lowest ? samples[i] : best;
            lowest = Math.min(lowest, sum);
        }
        return best;
    }

    void paint(PictureMix mix, float weight) {
        for (int cell = 0; cell < middle.length; cell++) {
            int x = 8 * (cell % columns);
            int y = 8 * (cell / columns);
            if (earlier[cell] == middle[cell] && later[cell] == middle[cell]) {
                mix.add(x, y, past, middle[cell], weight * TOTAL, 0);
                continue;
            }
            mix.add(x, y, past, middle[cell], weight, 0);
            mix.add(x, y, past, earlier[cell], weight * OUTER, 0);
            mix.add(x, y, past, later[cell], weight * OUTER, 0);
        }
    }
}
