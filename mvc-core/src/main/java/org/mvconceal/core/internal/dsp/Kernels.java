package org.mvconceal.core.internal.dsp;

import java.util.List;
import java.util.stream.Stream;

/**
 * Chooses the kernels, and can say how. Vector kernels are very slow until Java has compiled them, so a process starts
 * on the scalar ones, and changes over when a {@link VectorTrial} in the background has seen the others win. Both give
 * the same bytes. The system property {@code mvconceal.kernels}, {@code scalar} or {@code vector}, fixes the choice.
 */
public final class Kernels {
    private static final String ASKED = System.getProperty("mvconceal.kernels", "");

    /** Kernels have no state, so it does not matter when a thread sees this change. */
    private static BlockKernels blocks = new ScalarKernels();

    static {
        if (ASKED.equals("vector")) {
            blocks = VectorModule.kernels().orElse(blocks);
        } else if (!ASKED.equals("scalar") && VectorModule.isWithinReach()) {
            VectorTrial.start(winner -> blocks = winner);
        }
    }

    private Kernels() {}

    public static BlockKernels blocks() {
        return blocks;
    }

    /** Which kernels are used, and why. */
    public static String describe() {
        if (ASKED.equals("scalar")) {
            return "scalar, as asked";
        }
        if (VectorModule.kernels().isEmpty()) {
            return VectorModule.isWithinReach()
                    ? "scalar, because this Java or CPU has no vectors"
                    : "scalar, because Java runs without the module jdk.incubator.vector";
        }
        return ASKED.equals("vector") ? "vector, as asked" : "vector once they prove faster, scalar until then";
    }

    /** Every implementation that runs here, the portable one first. */
    public static List<BlockKernels> all() {
        return Stream.concat(Stream.of(new ScalarKernels()), VectorModule.kernels().stream())
                .toList();
    }
}
