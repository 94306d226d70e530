/**
 * NAL units, parameter sets and slice headers (7.3, H.7.3), range-checked as they are read.
 * Touches no pictures.
 */
@NullMarked
package org.mvconceal.core.internal.syntax;

import org.jspecify.annotations.NullMarked;
