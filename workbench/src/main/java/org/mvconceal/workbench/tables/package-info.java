/**
 * Tables of results, their text and Markdown forms, and their layout in LaTeX.
 * Touches the results.
 */
@NullMarked
package org.mvconceal.workbench.tables;

import org.jspecify.annotations.NullMarked;
