/**
 * The decoder as users drive it: packets in, concealed pictures out in display order.
 * Ties the codec's internals to the concealment interfaces.
 */
@NullMarked
package org.mvconceal.core.decoder;

import org.jspecify.annotations.NullMarked;
