package org.mvconceal.core.internal.dsp;

import java.util.List;

/** Picks the kernels once. */
public final class Kernels {
    public static final BlockKernels BLOCKS = new ScalarKernels();

    private Kernels() {}

    /** Every implementation that runs here, the portable one first. */
    public static List<BlockKernels> all() {
        return List.of(new ScalarKernels());
    }
}
