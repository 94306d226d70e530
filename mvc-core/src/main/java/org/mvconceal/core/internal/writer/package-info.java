/**
 * Writers for the syntax: parameter sets, slice headers, and macroblocks in CABAC and CAVLC.
 * Touches the decoder's syntax values, tables and context derivation.
 */
@NullMarked
package org.mvconceal.core.internal.writer;

import org.jspecify.annotations.NullMarked;
