/**
 * Slice data (7.3.4) under CAVLC (9.2) and CABAC (9.3), parsed into macroblock arrays.
 * Needs no reference picture and touches no samples.
 */
@NullMarked
package org.mvconceal.core.internal.entropy;

import org.jspecify.annotations.NullMarked;
