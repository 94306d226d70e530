/**
 * Experiment files, the streams that they have encoded, and their way to Slurm.
 * Touches studies and the command-line frame.
 */
@NullMarked
package org.mvconceal.workbench.sweep;

import org.jspecify.annotations.NullMarked;
