/**
 * restore: estimates the error that concealment left and prediction spread, from the pictures around it.
 * Touches finished pictures and the motion toolkit.
 */
@NullMarked
package org.mvconceal.concealment.restore;

import org.jspecify.annotations.NullMarked;
