package org.mvconceal.core.kernel;

import org.mvconceal.core.internal.dsp.Kernels;

/** Tells whether this process runs the scalar or the vector kernels. Both give the same results. */
public final class KernelChoice {
    private KernelChoice() {}

    /** Which kernels are in use and why, in words for a log. */
    public static String describe() {
        return Kernels.describe();
    }
}
