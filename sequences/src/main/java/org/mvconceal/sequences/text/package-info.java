/**
 * Specs of the form NAME:key=value, through which methods and plugins get their options.
 * Touches only internal.text.
 */
@NullMarked
package org.mvconceal.sequences.text;

import org.jspecify.annotations.NullMarked;
