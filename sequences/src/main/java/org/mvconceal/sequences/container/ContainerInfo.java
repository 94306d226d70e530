package org.mvconceal.sequences.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.sequences.video.FrameRate;

/** What a container says of its video as a whole. It is complete once the last unit has been read. */
public final class ContainerInfo {
    final List<String> warnings = new ArrayList<>();
    final List<RtpStream> rtpStreams = new ArrayList<>();
    final FrameRateMeter rate = new FrameRateMeter();
    boolean numbersPackets;
    Display display = Display.UNSTATED;

    private final String name;

    ContainerInfo(String name) {
        this.name = name;
    }

    /** What messages call the file; empty for a stream that comes from none. */
    public String name() {
        return name;
    }

    /** Whether the sender numbered its packets, so that nothing was lost where {@link Delivery} shows no loss. */
    public boolean numbersPackets() {
        return numbersPackets;
    }

    /** The rate that the container states, unless its time stamps keep to another; the mean of a variable one. */
    public Optional<FrameRate> frameRate() {
        return rate.rate();
    }

    /** The sample aspect and range, as far as the container states them. */
    public Display display() {
        return display;
    }

    /** All the streams of a packet capture; empty for any other file. */
    public List<RtpStream> rtpStreams() {
        return List.copyOf(rtpStreams);
    }

    /** What a user should know of how the file was read, a line each. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
