package org.mvconceal.sequences.internal.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.capture.DatagramReader.Datagram;
import org.mvconceal.sequences.internal.capture.PacketFlow.Member;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.RereadableFile;

/** What one pass over a pcap or pcapng file finds in it. Any of its flows can then be read in a second pass. */
public final class Capture {
    public static final int SIGNATURE_BYTES = 12;

    private static final int MAX_FLOWS = 4096;
    private static final int MAX_DESCRIPTIONS = 64;
    /** RTP behind the framing of RTSP (RFC 2326, 10.12). */
    private static final Pattern RTP_OVER_TCP = Pattern.compile("\\$[\\x00-\\x0F]..[\\x80-\\xBF]", Pattern.DOTALL);

    private final RereadableFile file;
    private final String name;
    private final List<PacketFlow> flows;
    private final List<Announcement> announcements = new ArrayList<>();
    private final boolean broken;
    private final int unknownLinkType;
    private long cutDatagrams;
    private long rtpOverTcp;

    /** A session description that SIP or RTSP carried between two hosts. */
    record Announcement(Route route, SessionDescription description) {}

    public Capture(RereadableFile file) throws IOException {
        this.file = file;
        name = InputFile.name(file.path());
        Map<PacketFlow.FlowKey, PacketFlow> found = new LinkedHashMap<>();
        try (DatagramReader datagrams = new DatagramReader(file.open())) {
            for (Datagram datagram = datagrams.next(); datagram != null; datagram = datagrams.next()) {
                Member member = Member.of(datagram);
                cutDatagrams += datagram.cut() ? 1 : 0;
                if (member == null) {
                    noteSignalling(datagram);
                } else {
                    makeRoom(found);
                    found.computeIfAbsent(member.key(), PacketFlow::new).add(member.packet());
                }
            }
            broken = datagrams.isBroken();
            unknownLinkType = datagrams.unknownLinkType();
        }
        flows = found.values().stream().filter(PacketFlow::finish).toList();
    }

    /** Whether a file that starts with these bytes is a capture. */
    public static boolean recognises(byte[] head) {
        if (head.length < SIGNATURE_BYTES) {
            return false;
        }
        int magic = ByteBuffer.wrap(head).getInt(0);
        int order = ByteBuffer.wrap(head).getInt(8);
        return magic == PcapngReader.SECTION
                ? order == PcapngReader.BYTE_ORDER_MAGIC || Integer.reverseBytes(order) == PcapngReader.BYTE_ORDER_MAGIC
                : PcapReader.isMagic(magic) || PcapReader.isMagic(Integer.reverseBytes(magic));
    }

    /** Other traffic starts like RTP now and then, each time as a new flow. The smaller half of the flows gives way. */
    private static void makeRoom(Map<PacketFlow.FlowKey, PacketFlow> found) {
        if (found.size() >= MAX_FLOWS) {
            found.values().stream()
                    .sorted(Comparator.comparingLong(PacketFlow::seen))
                    .limit(MAX_FLOWS / 2)
                    .toList()
                    .forEach(flow -> found.remove(flow.key));
        }
    }

    private void noteSignalling(Datagram datagram) {
        byte[] bytes = new byte[datagram.payload().limit()];
        datagram.payload().get(0, bytes);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (datagram.tcp() && text.startsWith("$") && RTP_OVER_TCP.matcher(text).lookingAt()) {
            rtpOverTcp++;
        } else if (announcements.size() < MAX_DESCRIPTIONS && text.contains(SessionDescription.PARAMETER)) {
            // A segment may end in mid-line.
            String lines = text.substring(0, text.lastIndexOf('\n') + 1);
            announcements.add(new Announcement(datagram.route(), new SessionDescription(name, lines)));
        }
    }

    public String name() {
        return name;
    }

    /** In the order of their first packets. Users count them from 1. */
    public List<PacketFlow> flows() {
        return flows;
    }

    public FlowReader read(PacketFlow flow) throws IOException {
        return new FlowReader(new DatagramReader(file.open()), flow.key);
    }

    /** Whether the file ends in mid-record or in damage. */
    boolean isBroken() {
        return broken;
    }

    List<Announcement> announcements() {
        return announcements;
    }

    /** Says, as far as can be told, why no flow holds video. */
    InputException noVideo() {
        String problem;
        if (rtpOverTcp > 0) {
            problem = "its RTP runs over TCP, which is not read; capture the session over UDP";
        } else if (flows.isEmpty() && cutDatagrams > 0) {
            problem = "its packets are cut short by the snap length; capture whole packets, as with tcpdump -s 0";
        } else if (flows.isEmpty() && unknownLinkType >= 0) {
            problem = "its link type " + unknownLinkType + " is not read; capture on Ethernet, loopback or 'any'";
        } else if (flows.isEmpty()) {
            problem = (broken ? "is cut short or damaged, and before that " : "") + "holds no RTP stream over UDP";
        } else {
            problem = "holds no H.264 stream, only RTP with payload types "
                    + flows.stream()
                            .map(PacketFlow::payloadType)
                            .distinct()
                            .sorted()
                            .toList();
        }
        return new InputException(name + ": " + problem);
    }
}
