/**
 * Liu's multiframe concealment, which judges a lost picture's vectors by the pictures after it.
 * Touches the look-ahead and the shared motion parts.
 */
@NullMarked
package org.mvconceal.concealment.multiframe;

import org.jspecify.annotations.NullMarked;
