/**
 * The entry point of the command line, and its table of commands.
 * Touches the commands and the command-line frame.
 */
@NullMarked
package org.mvconceal.workbench;

import org.jspecify.annotations.NullMarked;
