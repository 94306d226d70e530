/**
 * Finds which frame of the original each decoded picture shows, where the two differ in length.
 * Touches the inputs and the decoder. What it finds goes to scorers, and has no path to a concealer.
 */
@NullMarked
package org.mvconceal.workbench.align;

import org.jspecify.annotations.NullMarked;
