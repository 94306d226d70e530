package org.mvconceal.masks;

/**
 * One picture of one view, on the stream's true timeline.
 *
 * @param view the view id
 * @param frame the position in display order, from 0
 * @param accessUnit the position of its instant in decoding order, from 0
 */
public record Site(int view, int frame, int accessUnit) {}
