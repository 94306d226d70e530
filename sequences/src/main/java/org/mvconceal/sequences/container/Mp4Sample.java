package org.mvconceal.sequences.container;

/**
 * Where a sample lies, and when it is decoded.
 *
 * @param description its entry in the stsd box, from 1
 * @param time in the ticks of its track
 * @param delay the ticks from then until it is shown; may be negative
 */
record Mp4Sample(long offset, long size, int description, long time, int delay) {}
