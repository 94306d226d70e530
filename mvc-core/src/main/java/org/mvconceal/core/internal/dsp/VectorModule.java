package org.mvconceal.core.internal.dsp;

import java.util.Optional;

/**
 * Loads the Vector API. Naming its module on Java's command line slows every start and prints a warning. So the
 * runnable jar's manifest opens the way by which Java loads its own modules late, and any failure leaves the scalar
 * kernels.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String LOADER_PACKAGE = "jdk.internal.module";

    private VectorModule() {}

    static boolean isWithinReach() {
        return isLoaded() || Object.class.getModule().isExported(LOADER_PACKAGE, VectorModule.class.getModule());
    }

    private static boolean isLoaded() {
        return ModuleLayer.boot().findModule(NAME).isPresent();
    }

    static Optional<BlockKernels> kernels() {
        try {
            if (!isLoaded()) {
                Class.forName(LOADER_PACKAGE + ".Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
            return Optional.of(Class.forName(VectorModule.class.getPackageName() + ".VectorKernels")
                    .asSubclass(BlockKernels.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            return Optional.empty();
        }
    }
}
