/**
 * What gets lost: macroblock masks, packet channels, traces and their files.
 * Knows no codec and touches nothing else in the project.
 */
@NullMarked
package org.mvconceal.masks;

import org.jspecify.annotations.NullMarked;
