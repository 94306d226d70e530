/**
 * The verbs of the command line: each reads its options and calls the packages that do the work.
 * Touches every other workbench package; only Main touches it.
 */
@NullMarked
package org.mvconceal.workbench.commands;

import org.jspecify.annotations.NullMarked;
