/**
 * The half of fusion for pictures of which nothing arrived: interpolation, forecasts, and what other views lend.
 * Touches the shared parts and the motion toolkit.
 */
@NullMarked
package org.mvconceal.concealment.fusion.picture;

import org.jspecify.annotations.NullMarked;
