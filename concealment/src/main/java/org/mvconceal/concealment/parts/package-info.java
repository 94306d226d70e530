/**
 * The parts that block methods are composed of: order, references, candidates, boundary costs and searches.
 * Touches the concealment interfaces and the kernels; open to plugins.
 */
@NullMarked
package org.mvconceal.concealment.parts;

import org.jspecify.annotations.NullMarked;
