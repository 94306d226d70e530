/**
 * The temporal, spatial and hybrid methods of Lin, Wang, Chuang and Fu, and their stages for reuse.
 * Touches the shared parts only.
 */
@NullMarked
package org.mvconceal.concealment.lin;

import org.jspecify.annotations.NullMarked;
