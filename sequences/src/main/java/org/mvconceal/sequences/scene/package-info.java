/**
 * Camera rigs, and a seeded 3-D scene to film with them.
 * Touches pictures and EJML.
 */
@NullMarked
package org.mvconceal.sequences.scene;

import org.jspecify.annotations.NullMarked;
