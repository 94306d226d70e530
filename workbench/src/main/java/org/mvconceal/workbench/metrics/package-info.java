/**
 * The metrics that a run adds: built in, from plugins, in Python or as commands. They see the references.
 * Touches {@code sequences.quality}, Python and other programs; no concealer can reach it.
 */
@NullMarked
package org.mvconceal.workbench.metrics;

import org.jspecify.annotations.NullMarked;
