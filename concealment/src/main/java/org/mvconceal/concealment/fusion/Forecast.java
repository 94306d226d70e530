package org.mvconceal.concealment.fusion;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Mv;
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
        IntBinaryOperator after = (x, y) -> next == null ? Trajectory.NONE : next.vector(x, y, span);
        // A B picture that lies within the span has measured the very motion that is wanted.
        float share = next == null ? 0 : next.lead > 0 ? 1 : 0.9f * span / (span + next.lead);
        for (int cell = 0; cell < middle.length; cell++) {
            int a = median(before, 8 * (cell % columns) + 4, 8 * (cell / columns) + 4);
            int b = median(after, 8 * (cell % columns) + 4, 8 * (cell / columns) + 4);
            earlier[cell] = a != Trajectory.NONE ? a : b != Trajectory.NONE ? b : Mv.ZERO;
            later[cell] = b != Trajectory.NONE ? b : earlier[cell];
            int change = Mv.scale(Mv.subtract(later[cell], earlier[cell]), Math.round(256 * share), 256);
            middle[cell] = Mv.add(earlier[cell], change);
            earlier[cell] = share == 1 ? Mv.scale(middle[cell], 1, 2) : earlier[cell];
        }
    }

    /** The past picture's vectors; an I picture has none, so its motion is estimated. */
    private IntBinaryOperator pastMotion(DamagedPicture damaged, int span) {
        for (DecodedPicture older : damaged.buffered(past.id().view())) {
            if (past.type() == PictureType.I && older.id().time() < past.id().time()) {
                Source source = Source.seenFrom(past, older);
                Flow flow = new Flow(past, source, -span, List.of());
                return (x, y) -> Mv.scale(flow.vector(x, y), span, source.span);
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
            count += samples[count] == Trajectory.NONE ? 0 : 1;
        }
        int best = Trajectory.NONE;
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

    void paint(Canvas canvas, float weight) {
        for (int cell = 0; cell < middle.length; cell++) {
            int x = 8 * (cell % columns);
            int y = 8 * (cell / columns);
            if (earlier[cell] == middle[cell] && later[cell] == middle[cell]) {
                canvas.add(x, y, past, middle[cell], weight * TOTAL);
                continue;
            }
            canvas.add(x, y, past, middle[cell], weight);
            canvas.add(x, y, past, earlier[cell], weight * OUTER);
            canvas.add(x, y, past, later[cell], weight * OUTER);
        }
    }
}
