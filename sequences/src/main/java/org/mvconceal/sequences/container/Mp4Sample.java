package org.mvconceal.sequences.container;

/**
 * Where a sample lies, and when it is decoded.
 *
 * @param description its entry in the stsd box, from 1
 * @param time in the ticks of its track
 */
record Mp4Sample(long offset, long size, int description, long time) {}
