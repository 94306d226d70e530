package org.mvconceal.sequences.internal.capture;

/**
 * A packet in its place in the sender's order.
 *
 * @param lostBefore the sequence numbers that are missing between it and the packet before
 * @param restart whether the sender began to number anew here
 */
public record OrderedPacket(RtpPacket packet, int lostBefore, boolean restart) {}
