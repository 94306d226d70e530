/**
 * The methods of Thaipanich, Wu and Kuo, beyond the baselines bma and obma.
 * Touches the shared parts only.
 */
@NullMarked
package org.mvconceal.concealment.obma;

import org.jspecify.annotations.NullMarked;
