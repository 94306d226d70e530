/**
 * Raw video files: YUV, Y4M and numbered PNG pictures.
 * Touches pictures and file access, and knows no codec.
 */
@NullMarked
package org.mvconceal.sequences.video;

import org.jspecify.annotations.NullMarked;
