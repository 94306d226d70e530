/**
 * The data directory: which of its files are public, their download, and what to say of one that is missing.
 * Touches the command-line frame and the format of numbers, and is the only package that uses the network.
 */
@NullMarked
package org.mvconceal.workbench.data;

import org.jspecify.annotations.NullMarked;
