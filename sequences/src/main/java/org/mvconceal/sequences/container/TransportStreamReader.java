package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;

/**
 * The H.264 video of an MPEG-TS or M2TS file. Views on PIDs of their own, as 3-D cameras and discs store them, are
 * joined to the base view by decoding time.
 */
final class TransportStreamReader extends BatchReader {
    /** How far one PID may run ahead of another; a disc interleaves them in runs of many megabytes. */
    private static final int MAX_QUEUED_BYTES = 64 << 20;

    private static final int PACKETS_PER_LOOK = 1024;
    private static final int TIME_BITS = 33;
    private static final int PIDS = 1 << 13;
    private static final int CLEAR_PER_SCRAMBLED = 4;

    private final TransportPackets packets;
    private final ProgramTables tables = new ProgramTables();
    /** Every PID that carries video, since a capture may start before its program map. */
    private final Map<Integer, ElementaryStream> streams = new TreeMap<>();

    private final StampClock clock = new StampClock(TIME_BITS);
    /** The packets of each PID. */
    private final long[] clear = new long[PIDS];

    private final long[] scrambled = new long[PIDS];
    private final BitSet inScrambledPes = new BitSet();
    private int discontinuities;
    private boolean ended;
    private long lastTime = -1;

    TransportStreamReader(TransportPackets packets, String name) {
        super(name);
        this.packets = packets;
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        while (!ended && !hasAllViews() && queuedBytes() < MAX_QUEUED_BYTES) {
            readToNextUnitStart();
        }
        requireReadableVideo();
        if (!tables.videoPids().isEmpty()) {
            streams.keySet().retainAll(tables.videoPids());
        }
        // Without any program map, the lowest PID is taken for the base view.
        List<ElementaryStream> views = (tables.videoPids().isEmpty() ? streams.keySet() : tables.videoPids())
                .stream().filter(streams::containsKey).map(streams::get).toList();
        long earliest = -1;
        for (ElementaryStream view : views) {
            if (view.hasPiece() && (earliest < 0 || comesFirst(view.nextTime(), earliest))) {
                earliest = view.nextTime();
            }
        }
        if (earliest < 0) {
            return !ended;
        }
        List<List<DeliveredUnit>> units = new ArrayList<>();
        for (ElementaryStream view : views) {
            units.add(view.take(earliest, clock));
        }
        lastTime = earliest;
        List<DeliveredUnit> joined = new ArrayList<>();
        Nal.join(units, joined);
        joined.forEach(unit -> out.add(clock.inOrder(unit)));
        return true;
    }

    private void requireReadableVideo() {
        boolean listed = !tables.videoPids().isEmpty();
        if (!listed && !tables.otherCodec().isEmpty()) {
            throw Refusals.otherCodec(info.name(), tables.otherCodec());
        }
        // Bit errors mark a stray packet as scrambled, but not a share of them.
        boolean encrypted = listed
                ? scrambled[tables.videoPids().get(0)]
                        > 2 + clear[tables.videoPids().get(0)] / CLEAR_PER_SCRAMBLED
                : tables.listsEncrypted()
                        || (streams.isEmpty() && Arrays.stream(scrambled).max().orElseThrow() > 2);
        if (encrypted) {
            throw Refusals.encrypted(info.name());
        }
    }

    /** Clocks wrap, and restart where files were joined: the earlier time is the one sooner after the last. */
    private boolean comesFirst(long time, long other) {
        long mask = (1L << TIME_BITS) - 1;
        return lastTime < 0 ? (time - other & mask) > mask / 2 : (time - lastTime & mask) < (other - lastTime & mask);
    }

    private boolean hasAllViews() {
        return tables.hasBase()
                && tables.videoPids().stream()
                        .map(streams::get)
                        .allMatch(stream -> stream != null && stream.hasWholeInstant());
    }

    private long queuedBytes() {
        return streams.values().stream()
                .mapToLong(ElementaryStream::queuedBytes)
                .sum();
    }

    private void readToNextUnitStart() throws IOException {
        for (int count = 0; count < PACKETS_PER_LOOK; count++) {
            ByteBuffer packet = packets.next();
            if (packet == null) {
                streams.values().forEach(stream -> stream.flush(false));
                ended = true;
                return;
            }
            if (readPacket(packet)) {
                return;
            }
        }
    }

    /** Returns whether the packet starts a payload unit. A packet that is marked as damaged counts as lost. */
    private boolean readPacket(ByteBuffer packet) {
        int header = packet.getInt();
        boolean damaged = (header & 0x800000) != 0;
        boolean unitStart = (header & 0x400000) != 0;
        int pid = header >> 8 & 0x1FFF;
        int adaptationBytes = (header & 0x20) == 0 ? 0 : 1 + (packet.get(4) & 0xFF);
        boolean discontinuity = adaptationBytes > 1 && packet.get(5) < 0;
        if (discontinuity && !damaged) {
            declareDiscontinuity(pid);
        }
        if (damaged || (header & 0x10) == 0 || adaptationBytes >= packet.remaining()) {
            return false;
        }
        packet.position(packet.position() + adaptationBytes);
        if (unitStart) {
            inScrambledPes.set(pid, startsScrambledVideo(packet));
        }
        if ((header & 0xC0) != 0 || inScrambledPes.get(pid)) {
            scrambled[pid]++;
            return false;
        }
        clear[pid]++;
        if (!streams.containsKey(pid) && unitStart && (tables.videoPids().contains(pid) || startsVideo(packet))) {
            streams.put(pid, new ElementaryStream(info.name()));
        }
        ElementaryStream stream = streams.get(pid);
        if (stream == null) {
            tables.accept(pid, unitStart, packet);
        } else {
            stream.accept(unitStart, header & 15, discontinuities, packet);
        }
        return unitStart;
    }

    private void declareDiscontinuity(int pid) {
        ElementaryStream stream = streams.get(pid);
        if (stream != null) {
            stream.forgetCounter();
        }
        List<Integer> video = tables.videoPids();
        if (pid == tables.clockPid() || (video.isEmpty() ? stream != null : pid == video.get(0))) {
            discontinuities++;
        }
    }

    private static boolean startsScrambledVideo(ByteBuffer payload) {
        return startsVideo(payload) && payload.remaining() > 6 && (payload.get(payload.position() + 6) & 0x30) != 0;
    }

    private static boolean startsVideo(ByteBuffer payload) {
        return payload.remaining() >= 4 && (payload.getInt(payload.position()) & ~0xF) == 0x1E0;
    }

    @Override
    public void close() throws IOException {
        packets.close();
    }
}
