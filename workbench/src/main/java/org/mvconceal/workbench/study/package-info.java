/**
 * Step 2 of 3: a study plans the trials of its grids, runs those that its store lacks, and publishes the results.
 * Touches the trials, the results, the report and the terminal.
 */
@NullMarked
package org.mvconceal.workbench.study;

import org.jspecify.annotations.NullMarked;
