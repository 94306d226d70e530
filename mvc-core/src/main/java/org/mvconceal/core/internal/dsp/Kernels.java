package org.mvconceal.core.internal.dsp;

import java.util.List;

/**
 * Picks the kernels once, and can say why. The vector ones need Java's option {@code --add-modules
 * jdk.incubator.vector}; the system property {@code mvconceal.kernels=scalar} turns them down.
 */
public final class Kernels {
    private record Selection(BlockKernels kernels, String reason) {}

    private static final Selection CHOICE = "scalar".equals(System.getProperty("mvconceal.kernels"))
            ? new Selection(new ScalarKernels(), "scalar, as asked")
            : fastest();

    public static final BlockKernels BLOCKS = CHOICE.kernels();

    private Kernels() {}

    /** Which kernels are in use, and why. */
    public static String describe() {
        return CHOICE.reason();
    }

    /** Every implementation that runs here, the portable one first. */
    public static List<BlockKernels> all() {
        BlockKernels fastest = fastest().kernels();
        return fastest.getClass() == ScalarKernels.class ? List.of(fastest) : List.of(new ScalarKernels(), fastest);
    }

    private static Selection fastest() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new Selection(
                    new ScalarKernels(), "scalar, because Java runs without the module jdk.incubator.vector");
        }
        try {
            Class<? extends BlockKernels> type = Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                    .asSubclass(BlockKernels.class);
            return new Selection(type.getDeclaredConstructor().newInstance(), "vector");
        } catch (ReflectiveOperationException | LinkageError e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            return new Selection(new ScalarKernels(), "scalar, because " + cause.getMessage());
        }
    }
}
