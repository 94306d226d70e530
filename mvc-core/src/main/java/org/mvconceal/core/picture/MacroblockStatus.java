package org.mvconceal.core.picture;

/** What became of a macroblock. */
public enum MacroblockStatus {
    /** Missing, and not concealed yet. Every macroblock starts so. */
    LOST,
    RECEIVED,
    CONCEALED
}
