/**
 * Methods and metrics in Python: a pool of worker processes, and pictures as NumPy arrays. The package in python/ is
 * the other end. A method gets only what {@code DamagedPicture} offers, in workers that no metric shares.
 */
@NullMarked
package org.mvconceal.workbench.python;

import org.jspecify.annotations.NullMarked;
