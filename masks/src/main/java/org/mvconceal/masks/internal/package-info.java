/**
 * Reads the parts of a loss spec that users type.
 * Touches only LossException; not for use outside the project.
 */
@NullMarked
package org.mvconceal.masks.internal;

import org.jspecify.annotations.NullMarked;
