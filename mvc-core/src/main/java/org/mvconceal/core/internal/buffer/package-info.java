/**
 * One view's decoded picture buffer: reference marking (8.2.5) and reference lists (8.2.4, H.8.2).
 * Works on headers and frame handles; reads no samples.
 */
@NullMarked
package org.mvconceal.core.internal.buffer;

import org.jspecify.annotations.NullMarked;
