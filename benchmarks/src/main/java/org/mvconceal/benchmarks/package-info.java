/**
 * Kernel benchmarks, and the Java side of speed.sh.
 * May touch anything; nothing depends on it.
 */
@NullMarked
package org.mvconceal.benchmarks;

import org.jspecify.annotations.NullMarked;
