/**
 * Pictures, and the exception that reports bad input.
 * Touches nothing else in the project.
 */
@NullMarked
package org.mvconceal.sequences;

import org.jspecify.annotations.NullMarked;
