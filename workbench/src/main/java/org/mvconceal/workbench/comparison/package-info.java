/**
 * The public entry for Java programs: a stream, losses, methods and seeds in, and scored rows out.
 * Touches studies and what they are made of; the {@code compare} command stands on it.
 */
@NullMarked
package org.mvconceal.workbench.comparison;

import org.jspecify.annotations.NullMarked;
