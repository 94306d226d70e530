/**
 * The half of fusion for pictures of which some macroblocks arrived: hypotheses, their weights, and the spatial model.
 * Touches the shared parts and the motion toolkit.
 */
@NullMarked
package org.mvconceal.concealment.fusion.block;

import org.jspecify.annotations.NullMarked;
