package org.mvconceal.core.conceal;

import java.util.List;

/** Several methods behind one service entry; found as a single {@link ConcealmentMethod} is. */
public interface MethodFamily {
    List<ConcealmentMethod> methods();

    /**
     * Whether any of its concealers reads a picture after the call that it was given in, other than through a later
     * {@link DamagedPicture}. If none does, decoders may reuse the memory of old pictures, which is faster.
     */
    default boolean keepsPictures() {
        return true;
    }
}
