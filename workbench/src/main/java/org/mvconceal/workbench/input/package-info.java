/**
 * Streams and videos as users name them, and the checks that they fit each other.
 * Touches the decoder and the video files; no other workbench package.
 */
@NullMarked
package org.mvconceal.workbench.input;

import org.jspecify.annotations.NullMarked;
