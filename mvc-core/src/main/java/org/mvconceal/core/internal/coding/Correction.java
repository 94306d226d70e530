package org.mvconceal.core.internal.coding;

import org.mvconceal.core.motion.VectorField;

/**
 * Where a P picture's vectors should point.
 *
 * @param alpha by what factor a corrected vector may raise a block's absolute residual
 */
public record Correction(VectorField field, double alpha) {}
