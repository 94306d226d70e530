/**
 * Codes one picture: searches, rate-distortion choices, quantisation and vector correction.
 * Touches the kernels, the decoder's prediction and reconstruction, and the syntax writers.
 */
@NullMarked
package org.mvconceal.core.internal.coding;

import org.jspecify.annotations.NullMarked;
