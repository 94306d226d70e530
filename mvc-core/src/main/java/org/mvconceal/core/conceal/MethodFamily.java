package org.mvconceal.core.conceal;

import java.util.List;

/** Several methods behind one service entry; found as a single {@link ConcealmentMethod} is. */
public interface MethodFamily {
    List<ConcealmentMethod> methods();
}
