/**
 * What a concealment method implements, what it sees, and how methods are found.
 * Touches decoded pictures; has no path to the bitstream, lost data or originals.
 */
@NullMarked
package org.mvconceal.core.conceal;

import org.jspecify.annotations.NullMarked;
