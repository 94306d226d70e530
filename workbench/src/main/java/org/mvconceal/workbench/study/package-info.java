/**
 * Runs the product of streams, losses, seeds and methods, stores each trial, and publishes the results.
 * Touches the trials, the results and the report.
 */
@NullMarked
package org.mvconceal.workbench.study;

import org.jspecify.annotations.NullMarked;
