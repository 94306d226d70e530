package org.mvconceal.core.picture;

/** The most general type among a picture's received slices. */
public enum PictureType {
    I,
    P,
    B,
    /** No slice arrived. */
    UNKNOWN
}
