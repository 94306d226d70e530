/**
 * Training data: what a concealer is given for each damaged picture, with the target beside it.
 * Touches trials and files. Inputs are taken through {@code DamagedPicture}, before the target is known.
 */
@NullMarked
package org.mvconceal.workbench.dataset;

import org.jspecify.annotations.NullMarked;
