/**
 * Opens inputs and writes outputs, with one-line messages and no half-written files.
 * Touches only InputException; not for use outside the project.
 */
@NullMarked
package org.mvconceal.sequences.internal.io;

import org.jspecify.annotations.NullMarked;
