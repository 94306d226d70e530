/**
 * Where decoded pictures go: video files, checksums, block statuses and summaries.
 * Touches the decoder's pictures, the video files and the results' number formats.
 */
@NullMarked
package org.mvconceal.workbench.output;

import org.jspecify.annotations.NullMarked;
