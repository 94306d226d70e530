/**
 * Losses as users type them, and their meeting with a stream's packets and pictures.
 * Touches masks, the decoder and the workbench's inputs.
 */
@NullMarked
package org.mvconceal.workbench.loss;

import org.jspecify.annotations.NullMarked;
