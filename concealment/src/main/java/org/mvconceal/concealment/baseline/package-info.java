/**
 * The baselines that every comparison starts from.
 * Touches the shared parts only.
 */
@NullMarked
package org.mvconceal.concealment.baseline;

import org.jspecify.annotations.NullMarked;
