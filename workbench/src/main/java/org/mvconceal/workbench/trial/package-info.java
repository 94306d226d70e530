/**
 * Runs many decodes of one stream in lockstep, and hands their pictures to scorers.
 * Touches the decoder, inputs, losses, alignment and results. The ground truth lives here, with no path to a concealer.
 */
@NullMarked
package org.mvconceal.workbench.trial;

import org.jspecify.annotations.NullMarked;
