/**
 * The report, its plots, and the tables and plots for a paper.
 * Touches the results and their tables; knows no decoder.
 */
@NullMarked
package org.mvconceal.workbench.report;

import org.jspecify.annotations.NullMarked;
