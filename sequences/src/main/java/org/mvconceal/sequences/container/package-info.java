/**
 * Takes the NAL units out of H.264 and MVC files: Annex B, RTP dumps, MP4, Matroska, MPEG-TS, AVI, DHAV and captures.
 * Touches file access and JCodec; decodes no picture.
 */
@NullMarked
package org.mvconceal.sequences.container;

import org.jspecify.annotations.NullMarked;
