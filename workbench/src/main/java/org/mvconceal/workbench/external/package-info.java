/**
 * Other decoders: it gives them the damaged stream, and puts their pictures on the true timeline.
 * Touches other programs, files, losses and our decoder, whose pictures tell where theirs belong; never the original.
 */
@NullMarked
package org.mvconceal.workbench.external;

import org.jspecify.annotations.NullMarked;
