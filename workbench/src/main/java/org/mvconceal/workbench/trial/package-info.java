/**
 * Step 3 of 3: a trial is one scored decode of a stream, with one loss, seed and method; batches run in lockstep.
 * Touches the decoder, inputs, losses, alignment and results. The ground truth here has no path to a concealer.
 */
@NullMarked
package org.mvconceal.workbench.trial;

import org.jspecify.annotations.NullMarked;
