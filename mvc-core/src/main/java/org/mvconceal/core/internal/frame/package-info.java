/**
 * A picture in the decoded picture buffer: samples, motion and the state of each macroblock.
 * Touches the picture interfaces and the kernels; knows no syntax.
 */
@NullMarked
package org.mvconceal.core.internal.frame;

import org.jspecify.annotations.NullMarked;
