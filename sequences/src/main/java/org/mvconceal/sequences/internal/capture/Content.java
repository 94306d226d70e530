package org.mvconceal.sequences.internal.capture;

/** What a stream's payloads appear to be, the likeliest to be the wanted video first. */
public enum Content {
    H264("H.264"),
    TRANSPORT_STREAM("MPEG-TS"),
    INTERLEAVED("H.264, interleaved"),
    HEVC("H.265"),
    ENCRYPTED("encrypted"),
    RETRANSMISSION("retransmissions"),
    AUDIO("audio"),
    OTHER("other");

    private final String label;

    Content(String label) {
        this.label = label;
    }

    @Override
    public String toString() {
        return label;
    }
}
