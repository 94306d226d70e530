/**
 * Scores: their sums, their statistics over seeds, and the files that store them.
 * Knows no decoder, and touches no other workbench package.
 */
@NullMarked
package org.mvconceal.workbench.results;

import org.jspecify.annotations.NullMarked;
