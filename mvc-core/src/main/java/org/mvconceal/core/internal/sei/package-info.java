/**
 * The SEI message that carries camera positions.
 * Touches geometry and the NAL unit layer.
 */
@NullMarked
package org.mvconceal.core.internal.sei;

import org.jspecify.annotations.NullMarked;
