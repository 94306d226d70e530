/**
 * Fusion, the project's own method: many hypotheses per block, combined by their errors on the boundary.
 * Touches the shared parts, frequency selective extrapolation and EJML.
 */
@NullMarked
package org.mvconceal.concealment.fusion;

import org.jspecify.annotations.NullMarked;
