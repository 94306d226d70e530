/**
 * Reads the files and names that users give, and writes their outputs: one-line messages, no half-written files.
 * Shared by the project's modules, and no part of the public API. Touches only InputException.
 */
@NullMarked
package org.mvconceal.sequences.userio;

import org.jspecify.annotations.NullMarked;
