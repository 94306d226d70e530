/**
 * The motion toolkit: a pyramid, a vector field, a dense estimator, a warp and an overlapped accumulator.
 * Touches pictures and the kernels.
 */
@NullMarked
package org.mvconceal.core.motion;

import org.jspecify.annotations.NullMarked;
