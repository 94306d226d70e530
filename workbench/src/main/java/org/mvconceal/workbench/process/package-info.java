/**
 * Other programs, run without a shell and with a time limit, and their scratch files. None outlives this process.
 * Touches files and processes; knows nothing of video.
 */
@NullMarked
package org.mvconceal.workbench.process;

import org.jspecify.annotations.NullMarked;
