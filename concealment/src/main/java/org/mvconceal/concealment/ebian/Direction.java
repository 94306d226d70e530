package org.mvconceal.concealment.ebian;

import java.util.List;
import org.mvconceal.core.kernel.Mv;

/** A direction in the picture, scaled so that its longer component is one sample. */
public record Direction(double x, double y) {
    /** Right, down and the two diagonals: with their opposites, the eight points of the compass. */
    static final List<Direction> AXES = List.of(of(1, 0), of(0, 1), of(1, 1), of(1, -1));

    /** The direction of a vector; to the right for the zero vector. */
    public static Direction of(double x, double y) {
        double longer = Math.max(Math.abs(x), Math.abs(y));
        return longer == 0 ? new Direction(1, 0) : new Direction(x / longer + 0.0, y / longer + 0.0);
    }

    Direction opposite() {
        return of(-x, -y);
    }

    /** The whole-sample vector that lies a number of steps this way. */
    public int times(int steps) {
        return Mv.of(4 * (int) Math.round(steps * x), 4 * (int) Math.round(steps * y));
    }

    /** How many steps this way a vector goes. */
    public int steps(int mv) {
        return (int) Math.round((Mv.x(mv) * x + Mv.y(mv) * y) / (4 * (x * x + y * y)));
    }
}
