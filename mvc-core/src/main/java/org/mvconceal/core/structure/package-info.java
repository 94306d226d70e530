/**
 * Prediction structures as plain values: patterns in time, checks, text and drawings.
 * Touches geometry, and no codec.
 */
@NullMarked
package org.mvconceal.core.structure;

import org.jspecify.annotations.NullMarked;
