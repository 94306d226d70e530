package org.mvconceal.core.picture;

/** The most general type among a picture's received slices. A pair of fields has the type of the first that arrived. */
public enum PictureType {
    I,
    P,
    B,
    /** No slice arrived. */
    UNKNOWN
}
