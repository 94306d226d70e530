/**
 * Camera rigs, and a seeded 3-D scene to film with them.
 * Touches pictures and EJML; not for use outside the project.
 */
@NullMarked
package org.mvconceal.sequences.internal.scene;

import org.jspecify.annotations.NullMarked;
