package org.mvconceal.core.picture;

/** Where most of a concealed macroblock came from. */
public enum ConcealmentSource {
    /** Not concealed, or filled with a constant. */
    NONE,
    SPATIAL,
    TEMPORAL,
    INTER_VIEW
}
