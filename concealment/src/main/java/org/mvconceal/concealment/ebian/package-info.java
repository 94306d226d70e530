/**
 * The multiview methods of Ebian's thesis, and their stages for reuse in other methods.
 * Touches the shared parts only.
 */
@NullMarked
package org.mvconceal.concealment.ebian;

import org.jspecify.annotations.NullMarked;
