package org.mvconceal.concealment.lin;

import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;

/**
 * Steps two to five of the temporal approach (Lin, Wang, Chuang and Fu, sections 2.1.2 to 2.1.5): adds a share of the
 * spread boundary residual to a macroblock that was replaced from a reference. Chroma gets the share chosen for luma.
 * Reusable.
 */
public final class ResidualEnhancement {
    /** The option {@code enhance}: the last step that is taken. */
    public enum Stage {
        /** All of them. */
        TSC,
        /** The best of the nine weights, whatever the texture. */
        TAWS,
        /** The whole residual. */
        RESIDUAL,
        /** The replaced macroblock as it is. */
        NONE
    }

    private static final int STRIDE = 32;

    private final Interpolator interpolator = new Interpolator();
    private final byte[] replaced = new byte[STRIDE * 19];
    private final Surround surround = new Surround();
    private final ResidualFilter filter = new ResidualFilter();
    private final Stage stage;
    private final double fullSigma;

    /** The standard deviation {@code fullSigma} is 100 on the paper's scale of texture. */
    public ResidualEnhancement(Stage stage, double fullSigma) {
        this.stage = stage;
        this.fullSigma = fullSigma;
    }

    /** Whether the match is poor (equations 1 and 2): its squared error passes both the variance and a threshold. */
    boolean isPoor(LostBlock block, DecodedPicture reference, int mv, double threshold) {
        double temporalActivity = load(block, 0, reference, mv);
        return temporalActivity > threshold && temporalActivity > surround.variance(1, 0);
    }

    /** Fills the macroblock from a reference, enhances it, and marks it as concealed. */
    public void conceal(LostBlock block, DecodedPicture reference, int mv) {
        block.predict(reference, mv, block.x(), block.y(), 16, 16);
        int eighths = 0;
        for (int component = 0; component < 3 && (component == 0 || eighths > 0); component++) {
            load(block, component, reference, mv);
            int side = surround.side();
            filter.spread(side);
            eighths = component == 0 ? share() : eighths;
            Plane plane = block.picture().samples().plane(component);
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    plane.set(block.x() * side / 16 + x, block.y() * side / 16 + y, mixed(x, y, eighths));
                }
            }
        }
        block.done(block.references().sourceOf(reference));
    }

    /** Takes the boundary residuals (equation 3), and returns their mean square. */
    private double load(LostBlock block, int component, DecodedPicture reference, int mv) {
        surround.read(block, component, true);
        Plane plane = reference.samples().plane(component);
        int qx = 4 * block.x() + Mv.x(mv);
        int qy = 4 * block.y() + Mv.y(mv);
        if (component == 0) {
            interpolator.luma(plane, qx - 4, qy - 4, 18, 18, replaced, 0, STRIDE);
        } else {
            interpolator.chroma(plane, qx - 8, qy - 8, 10, 10, replaced, 0, STRIDE);
        }
        filter.clear();
        int squares = 0;
        int count = 0;
        for (int i = 0; i < surround.perimeter(); i++) {
            int x = surround.loopX(i, 1);
            int y = surround.loopY(i, 1);
            if (surround.get(x, y) != Surround.MISSING) {
                int residual = surround.get(x, y) - replaced(x, y);
                filter.set(x, y, residual);
                squares += residual * residual;
                count++;
            }
        }
        return (double) squares / Math.max(1, count);
    }

    /** The share of the enhanced macroblock, 1 - w, in eighths. */
    private int share() {
        return switch (stage) {
            case NONE -> 0;
            case RESIDUAL -> 8;
            case TAWS -> adaptiveWeight();
            case TSC ->
                calibrate(
                        100 * Math.sqrt(surround.variance(4, 1)) / fullSigma,
                        distortion(0) - distortion(8),
                        adaptiveWeight());
        };
    }

    /** TAWS: the one of nine weights with the least boundary distortion. */
    private int adaptiveWeight() {
        int best = 0;
        int lowest = Integer.MAX_VALUE;
        for (int eighths = 0; eighths <= 8; eighths++) {
            int distortion = distortion(eighths);
            best = distortion < lowest ? eighths : best;
            lowest = Math.min(lowest, distortion);
        }
        return best;
    }

    /** TSC: the smoother the texture, from 100 down to 0, the more distortion the enhancement must remove. */
    static int calibrate(double texture, int gain, int adaptiveWeight) {
        int interval = texture > 75 ? 0 : texture > 50 ? 1 : texture > 25 ? 2 : 3;
        if (gain <= 1 + 2 * interval) {
            return 0;
        }
        return interval == 0 ? 4 : adaptiveWeight;
    }

    /** Equation 8. */
    private int distortion(int eighths) {
        int sum = 0;
        for (int i = 0; i < surround.perimeter(); i++) {
            int external = surround.onLoop(i, 1);
            if (external != Surround.MISSING) {
                sum += Math.abs(external - mixed(surround.loopX(i, 0), surround.loopY(i, 0), eighths));
            }
        }
        return sum;
    }

    private int mixed(int x, int y, int eighths) {
        return Math.max(0, Math.min(255, replaced(x, y) + (int) Math.round(filter.get(x, y) * eighths / 8)));
    }

    private int replaced(int x, int y) {
        return replaced[(y + 1) * STRIDE + x + 1] & 0xFF;
    }
}
