/**
 * Sample arithmetic: interpolation filters, transforms, intra prediction and the loop filter.
 * Works on plain arrays; knows nothing of syntax or pictures.
 */
@NullMarked
package org.mvconceal.core.internal.dsp;

import org.jspecify.annotations.NullMarked;
