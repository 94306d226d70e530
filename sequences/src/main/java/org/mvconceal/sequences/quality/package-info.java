/**
 * Squared error, PSNR and SSIM.
 * Touches only pictures.
 */
@NullMarked
package org.mvconceal.sequences.quality;

import org.jspecify.annotations.NullMarked;
