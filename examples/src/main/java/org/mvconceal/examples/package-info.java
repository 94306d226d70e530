/**
 * A geometry and a concealment method, added from outside the project.
 * Touches only the public interfaces of mvc-core and sequences.
 */
@NullMarked
package org.mvconceal.examples;

import org.jspecify.annotations.NullMarked;
