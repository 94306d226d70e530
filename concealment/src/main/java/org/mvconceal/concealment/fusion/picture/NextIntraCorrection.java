package org.mvconceal.concealment.fusion.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.MotionEstimator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureType;

/**
 * Corrects a forecast by the next I picture. The error of a concealed picture is handed down the chain of P pictures
 * almost unchanged, so the difference between a trial decode of the last P picture and the I picture after it measures
 * that error, along with the unknown change of that one step. A share of it, traced back, is taken off.
 */
final class NextIntraCorrection {
    /** How much the I picture is read at the matched vector, and not at the expected one. */
    private static final float MATCHED = 0.4f;
    /** A match this far from the expected motion in quarter samples, or this poor, halves the correction. */
    private static final float SURPRISING_MOTION = 24;

    private static final float POOR_MATCH = 25;
    private static final float GAIN = 1.2f;

    private final Forecast forecast;
    private final int step;
    private final int columns;
    private final int rows;
    /** The motion of each step from the lost picture on; null for other lost pictures and for the I picture. */
    private final List<@Nullable Trajectory> path = new ArrayList<>();
    /** By cell: how far it has moved by the last P picture, and how far it is expected to move in the unknown steps. */
    private final int[] travelled;

    private final int[] expected;

    private NextIntraCorrection(Forecast forecast, DecodedPicture picture, int step) {
        this.forecast = forecast;
        this.step = step;
        columns = 2 * picture.widthMbs();
        rows = 2 * picture.heightMbs();
        travelled = new int[columns * rows];
        expected = new int[travelled.length];
    }

    /** Does nothing unless a chain of P pictures in display order leads to an I picture within the look-ahead. */
    static void correct(
            PictureMix mix,
            float weight,
            Forecast forecast,
            DecodedPicture picture,
            TemporalNeighbours nearby,
            int step) {
        List<UpcomingPicture> upcoming = nearby.upcoming;
        int intra = 0;
        while (intra < upcoming.size() && upcoming.get(intra).type() != PictureType.I) {
            intra++;
        }
        if (intra == 0 || intra == upcoming.size()) {
            return;
        }
        for (int i = 0; i <= intra; i++) {
            if (upcoming.get(i).id().time() != picture.id().time() + (i + 1) * step) {
                return;
            }
        }
        NextIntraCorrection correction = new NextIntraCorrection(forecast, picture, step);
        for (UpcomingPicture next : upcoming.subList(0, Math.min(upcoming.size(), intra + 2))) {
            boolean moves = next.type() == PictureType.P || next.type() == PictureType.B;
            correction.path.add(
                    moves ? new Trajectory(nearby.parse(next), next.id().time() - step) : null);
        }
        mix.writeSamples();
        correction.apply(
                mix,
                weight,
                upcoming.get(intra - 1).reconstruct(),
                upcoming.get(intra).reconstruct(),
                intra);
    }

    private void apply(PictureMix mix, float weight, DecodedPicture last, DecodedPicture intact, int intra) {
        int[] seeds = new int[expected.length];
        Arrays.fill(seeds, VectorField.NONE);
        for (int cell = 0; cell < expected.length; cell++) {
            trace(cell, intra);
            if (arrival(cell) >= 0) {
                seeds[arrival(cell)] = expected[cell];
            }
        }
        // The error is shared out among the steps whose motion is a guess; with no picture after it, the last counts
        // twice.
        int guesses = 1 + Collections.frequency(path, null) + (path.size() == intra + 1 ? 1 : 0);
        VectorField flow = new MotionEstimator()
                .seed((x, y) -> seeds[(y >> 3) * columns + (x >> 3)])
                .estimate(new Pyramid(last), new Pyramid(intact));
        for (int cell = 0; cell < expected.length; cell++) {
            int there = arrival(cell);
            if (there < 0) {
                continue;
            }
            int matched = flow.vectorAt(8 * (there % columns), 8 * (there / columns));
            float doubt = SURPRISING_MOTION + 2 * Mv.distance(forecast.earlier[cell], forecast.later[cell]);
            float surprise = Mv.distance(matched, expected[cell]) / doubt;
            float misfit = flow.errorAt(8 * (there % columns), 8 * (there / columns)) / POOR_MATCH;
            float share = GAIN * weight / guesses / (1 + surprise * surprise + misfit * misfit);
            int x = 8 * (cell % columns);
            int y = 8 * (cell / columns);
            mix.add(x, y, intact, Mv.add(travelled[cell], matched), 0, share * MATCHED);
            mix.add(x, y, intact, Mv.add(travelled[cell], expected[cell]), 0, share * (1 - MATCHED));
            mix.add(x, y, last, travelled[cell], 0, -share);
        }
    }

    /** Follows a cell down the chain. A trial decode shows lost pictures as still, so their motion is only expected. */
    private void trace(int cell, int intra) {
        int speed = Mv.scale(forecast.middle[cell], -1, 1);
        for (int i = 0; i <= intra; i++) {
            int known = i;
            while (known < path.size() - 1 && path.get(known) == null) {
                known++;
            }
            Trajectory motion = path.get(known);
            int mv = motion == null ? VectorField.NONE : motion.vector(x(cell), y(cell), step);
            speed = mv == VectorField.NONE ? speed : Mv.add(speed, Mv.scale(Mv.subtract(mv, speed), 1, known - i + 1));
            int[] sums = path.get(i) == null ? expected : travelled;
            sums[cell] = Mv.add(sums[cell], speed);
        }
    }

    private int x(int cell) {
        return 8 * (cell % columns) + 4 + (Mv.x(travelled[cell]) >> 2);
    }

    private int y(int cell) {
        return 8 * (cell / columns) + 4 + (Mv.y(travelled[cell]) >> 2);
    }

    /** The cell of the last P picture that a cell has reached, or -1 if it has left the picture. */
    private int arrival(int cell) {
        int column = x(cell) >> 3;
        int row = y(cell) >> 3;
        return column < 0 || row < 0 || column >= columns || row >= rows ? -1 : row * columns + column;
    }
}
