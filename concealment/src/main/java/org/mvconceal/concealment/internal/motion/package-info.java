/**
 * What the methods for lost pictures share: velocity fields, their projection, and compensation.
 * Touches the concealer interfaces and the kernels.
 */
@NullMarked
package org.mvconceal.concealment.internal.motion;

import org.jspecify.annotations.NullMarked;
