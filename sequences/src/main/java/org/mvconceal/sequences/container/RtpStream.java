package org.mvconceal.sequences.container;

/**
 * One of the streams in a packet capture.
 *
 * @param number from 1, in the order of first packets
 * @param source with {@code destination}: an address and a port
 * @param payloadType with {@code ssrc}: -1 for MPEG-TS straight over UDP
 * @param content what its payloads appear to be, such as "H.264" or "audio"
 * @param packets those that arrived, without duplicates
 * @param lost the sequence numbers that are missing between them
 * @param chosen whether it is the one that is read
 */
public record RtpStream(
        int number,
        String source,
        String destination,
        long ssrc,
        int payloadType,
        String content,
        long packets,
        long lost,
        boolean chosen) {}
