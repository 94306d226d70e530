/**
 * Tables of results, and their text, Markdown and LaTeX forms.
 * Touches the results.
 */
@NullMarked
package org.mvconceal.workbench.tables;

import org.jspecify.annotations.NullMarked;
