/**
 * Reads what people type: text in any encoding, TOML, and mistyped names.
 * Touches only file access; not for use outside the project.
 */
@NullMarked
package org.mvconceal.sequences.internal.text;

import org.jspecify.annotations.NullMarked;
