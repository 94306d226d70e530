package org.mvconceal.workbench.results;

/**
 * What a trial made of one picture.
 *
 * @param layer the temporal layer
 * @param type {@code I}, {@code P} or {@code B}; empty if no slice of the picture is in the stream
 */
public record FrameScore(int view, int frame, int layer, String type, Tally tally) {}
