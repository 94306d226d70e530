/**
 * From parsed macroblocks to samples: motion derivation, prediction, residual and deblocking.
 * Shared by decoder and encoder; touches frames, never the bitstream.
 */
@NullMarked
package org.mvconceal.core.internal.recon;

import org.jspecify.annotations.NullMarked;
