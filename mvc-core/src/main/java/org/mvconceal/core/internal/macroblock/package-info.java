/**
 * The parsed form of macroblocks: compact arrays that need no reference picture.
 * Shared by parsers, reconstruction and the encoder; touches no samples.
 */
@NullMarked
package org.mvconceal.core.internal.macroblock;

import org.jspecify.annotations.NullMarked;
