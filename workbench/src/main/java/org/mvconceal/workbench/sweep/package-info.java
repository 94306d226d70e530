/**
 * Step 1 of 3: reads an experiment file into grids of trials, makes their streams, and sends shards to Slurm.
 * Touches studies, encoding, the data directory and the command-line frame.
 */
@NullMarked
package org.mvconceal.workbench.sweep;

import org.jspecify.annotations.NullMarked;
