/**
 * Motion compensation and block matching, shared by decoder, encoder and concealers.
 * Touches sample planes only.
 */
@NullMarked
package org.mvconceal.core.kernel;

import org.jspecify.annotations.NullMarked;
