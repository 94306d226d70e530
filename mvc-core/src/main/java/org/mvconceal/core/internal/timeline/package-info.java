/**
 * From slices as they arrive to a gapless run of access units, with missing pictures inferred.
 * Works on headers alone; touches no samples.
 */
@NullMarked
package org.mvconceal.core.internal.timeline;

import org.jspecify.annotations.NullMarked;
