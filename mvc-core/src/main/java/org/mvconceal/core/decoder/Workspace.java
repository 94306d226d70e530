package org.mvconceal.core.decoder;

import org.mvconceal.core.internal.entropy.SliceParser;

/** The scratch space of one decoding thread. */
final class Workspace {
    private static final ThreadLocal<Workspace> LOCAL = ThreadLocal.withInitial(Workspace::new);

    final SliceParser parser = new SliceParser();

    private Workspace() {}

    static Workspace get() {
        return LOCAL.get();
    }
}
