/**
 * Makes streams: renders the scene and encodes views, with the options that commands and experiment files share.
 * Touches the encoder, the inputs and outputs, and the command-line frame.
 */
@NullMarked
package org.mvconceal.workbench.encoding;

import org.jspecify.annotations.NullMarked;
