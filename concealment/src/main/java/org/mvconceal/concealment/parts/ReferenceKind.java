package org.mvconceal.concealment.parts;

/** The option {@code refs}: which pictures a method may predict from. */
public enum ReferenceKind {
    TEMPORAL,
    DISPARITY,
    BOTH
}
