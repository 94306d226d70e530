package org.mvconceal.core.internal.syntax;

import org.mvconceal.sequences.InputException;

/** Valid syntax for a coding tool that this decoder does not have. */
public final class UnsupportedFeatureException extends InputException {
    private static final long serialVersionUID = 1L;

    public UnsupportedFeatureException(String feature) {
        super("the stream uses " + feature + "; only 8-bit 4:2:0 and monochrome are decoded, without SP and SI slices");
    }
}
