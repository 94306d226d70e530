/**
 * Takes RTP streams out of packet captures: pcap and pcapng, the network layers, packet order and session descriptions.
 * Touches file access; hands on payloads, and builds no NAL unit from them.
 */
@NullMarked
package org.mvconceal.sequences.internal.capture;

import org.jspecify.annotations.NullMarked;
