/**
 * Methods that build one view's lost picture with the help of the other views of its instant.
 * Touches the kernels and the shared motion parts.
 */
@NullMarked
package org.mvconceal.concealment.views;

import org.jspecify.annotations.NullMarked;
