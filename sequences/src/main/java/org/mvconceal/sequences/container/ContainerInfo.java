package org.mvconceal.sequences.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.video.FrameRate;

/** What a container says of its video as a whole. It is complete once the last unit has been read. */
public final class ContainerInfo {
    final List<String> warnings = new ArrayList<>();
    boolean numbersPackets;

    @Nullable
    FrameRate frameRate;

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

    /** The rate that the container states, or that its time stamps keep to. */
    public Optional<FrameRate> frameRate() {
        return Optional.ofNullable(frameRate);
    }

    /** What a user should know of how the file was read, a line each. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
