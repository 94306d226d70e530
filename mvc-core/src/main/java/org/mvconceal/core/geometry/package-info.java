/**
 * View geometries: where the cameras stand and which views predict from which.
 * Touches the text-file readers of sequences, and no codec.
 */
@NullMarked
package org.mvconceal.core.geometry;

import org.jspecify.annotations.NullMarked;
