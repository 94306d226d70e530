/**
 * Methods that build a lost picture by carrying the vectors of the pictures around it to its instant.
 * Touches the shared motion parts.
 */
@NullMarked
package org.mvconceal.concealment.projection;

import org.jspecify.annotations.NullMarked;
