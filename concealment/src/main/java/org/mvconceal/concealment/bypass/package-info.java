/**
 * Tseng's methods, which decode the pictures after a lost one without it.
 * Touches the look-ahead and the shared motion parts.
 */
@NullMarked
package org.mvconceal.concealment.bypass;

import org.jspecify.annotations.NullMarked;
