/**
 * Decoded pictures as concealers and scorers see them: samples, macroblock states and motion.
 * Touches the kernels; knows no syntax.
 */
@NullMarked
package org.mvconceal.core.picture;

import org.jspecify.annotations.NullMarked;
