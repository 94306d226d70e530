package org.mvconceal.sequences.internal.capture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.TextFile;

/** The flow of a capture that is to be read, with what stands in the way of decoding it and what a user should know. */
public final class ChosenFlow {
    /** With more than one packet in so many cut short, the capture was never meant to hold the video. */
    private static final int PACKETS_PER_CUT = 10;

    private final Capture capture;
    private final PacketFlow flow;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Chooses a flow.
     *
     * @param number from 1; or 0 for the H.264 flow with the most packets, and failing that the likeliest video
     */
    public ChosenFlow(Capture capture, int number) {
        this.capture = capture;
        List<PacketFlow> flows = capture.flows();
        if (number > flows.size() && !flows.isEmpty()) {
            throw new InputException(
                    capture.name() + ": has no stream " + number + "; its streams run from 1 to " + flows.size());
        }
        flow = number > 0 && !flows.isEmpty()
                ? flows.get(number - 1)
                : flows.stream()
                        .filter(ChosenFlow::mayBeVideo)
                        .min(Comparator.comparing((PacketFlow each) -> each.content())
                                .thenComparingLong(each -> -each.packets()))
                        .orElseThrow(capture::noVideo);
        long alike =
                flows.stream().filter(each -> each.content() == flow.content()).count();
        if (number == 0 && alike > 1) {
            warn("holds " + alike + " " + flow.content() + " streams; " + label()
                    + " has the most packets and is read, and --stream N takes another");
        }
        if (flow.restarts() > 0) {
            warn("the sender of " + label() + " begins to number anew; what was lost at that point is unknown");
        }
        if (flows.stream()
                        .anyMatch(each -> each.content() == Content.RETRANSMISSION
                                && each.key
                                        .route()
                                        .addresses()
                                        .equals(flow.key.route().addresses()))
                && flow.lost() > 0) {
            warn("retransmissions are not used, so a receiver may have lost less than " + label() + " shows");
        }
        if (capture.isBroken()) {
            warn("is cut short or damaged; it is read up to that point");
        }
    }

    private static boolean mayBeVideo(PacketFlow flow) {
        return switch (flow.content()) {
            case AUDIO, RETRANSMISSION -> false;
            case OTHER -> flow.cut() > 0;
            default -> true;
        };
    }

    public PacketFlow flow() {
        return flow;
    }

    /** Such as "stream 2". */
    public String label() {
        return "stream " + (capture.flows().indexOf(flow) + 1);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Refuses a flow whose payloads are not whole H.264 or MPEG-TS. */
    public void requireDecodable() {
        String cut = flow.cut() + " of the " + flow.packets() + " packets of " + label()
                + " are cut short by the snap length";
        String trace = "; 'damage' can still write its loss as a trace";
        String problem = switch (flow.content()) {
            case H264, TRANSPORT_STREAM -> null;
            case INTERLEAVED -> "is H.264 in interleaved mode (packetization-mode=2), which is not read" + trace;
            case HEVC -> "is H.265 (HEVC), not H.264" + trace;
            case ENCRYPTED -> "looks encrypted (SRTP), and cannot be decoded" + trace;
            case RETRANSMISSION, AUDIO, OTHER ->
                "holds " + (flow.content() == Content.OTHER ? "payload type " + flow.payloadType() : flow.content())
                        + ", not H.264";
        };
        if (flow.cut() > flow.packets() / PACKETS_PER_CUT && (problem == null || flow.content() == Content.OTHER)) {
            throw new InputException(capture.name() + ": " + cut + "; capture whole packets, as with tcpdump -s 0");
        }
        if (problem != null) {
            throw new InputException(capture.name() + ": " + label() + " " + problem);
        }
        if (flow.cut() > 0) {
            warn(cut + "; what they lack counts as lost");
        }
    }

    /**
     * The parameter sets that were sent apart from the flow: in that file, or else in the capture's own signalling.
     * Refuses a flow that has none anywhere.
     */
    public List<byte[]> parameterSets(@Nullable Path sdp) {
        int port = flow.key.route().destinationPort();
        String lack = "give the session description with --sdp FILE";
        if (sdp != null) {
            SessionDescription description = new SessionDescription(InputFile.name(sdp), TextFile.read(sdp));
            List<byte[]> sets = description.parameterSets(flow.payloadType(), port);
            if (!sets.isEmpty()) {
                return sets;
            }
            lack = description.name() + " has no " + SessionDescription.PARAMETER + " for its payload type "
                    + flow.payloadType()
                    + (description.payloadTypes().isEmpty() ? "" : ", only for " + description.payloadTypes());
        }
        String missing = capture.name() + ": " + label() + " carries no parameter sets; " + lack;
        return flow.hasSequenceSet()
                ? List.of()
                : capture.announcements().stream()
                        .filter(each -> each.route().hasSameSource(flow.key.route()))
                        .map(each -> each.description().parameterSets(flow.payloadType(), port))
                        .filter(sets -> !sets.isEmpty())
                        .findFirst()
                        .orElseThrow(() -> new InputException(missing));
    }

    private void warn(String text) {
        warnings.add(capture.name() + ": " + text);
    }
}
