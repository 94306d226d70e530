package org.mvconceal.core.internal.dsp;

/** Picks the kernels once. */
public final class Kernels {
    public static final BlockKernels BLOCKS = new ScalarKernels();

    private Kernels() {}
}
