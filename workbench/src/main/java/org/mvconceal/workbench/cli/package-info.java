/**
 * The frame that commands stand in: options, help, the terminal, plugins and exit statuses.
 * Touches no other workbench package.
 */
@NullMarked
package org.mvconceal.workbench.cli;

import org.jspecify.annotations.NullMarked;
