package org.mvconceal.core.decoder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.BitstreamException;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.ParameterSets;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceHeaderParser;
import org.mvconceal.core.internal.syntax.UnsupportedFeatureException;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.internal.timeline.Arrival;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.internal.timeline.Timeline;
import org.mvconceal.core.internal.timeline.ViewComponent;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.container.ContainerInfo;
import org.mvconceal.sequences.container.NalSource;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.userio.FfmpegAdvice;

/** Reads a stream as packets, in stream order, and labels each slice with its view and frame. */
public final class PacketReader implements Closeable {
    /** How many packets a slice waits for parameter sets that come late. */
    private static final int PATIENCE = 4096;

    private final NalSource source;
    private final ParameterSets sets = new ParameterSets();
    private final SliceHeaderParser headers = new SliceHeaderParser(sets);
    private final Timeline timeline;
    private final Framing framing = new Framing();
    private final Deque<Packet> unreleased = new ArrayDeque<>();
    /** Slices that have not entered the timeline: one that lacks a parameter set, and those behind it. */
    private final Deque<Packet> waiting = new ArrayDeque<>();

    private final IdentityHashMap<CodedSlice, List<Packet>> unlabelled = new IdentityHashMap<>();
    private final PartitionCollector partitions = new PartitionCollector(this::collected);
    private @Nullable NalUnit prefix;
    private @Nullable NalUnit timing;
    private @Nullable String firstProblem;
    private List<Integer> views = List.of();
    private int accessUnits;
    private int frames;
    private boolean ended;

    public PacketReader(NalSource source) {
        this(source, true);
    }

    /** Without {@code timestamps}, lost pictures are found by the headers alone, here and in the packets' decoders. */
    public PacketReader(NalSource source, boolean timestamps) {
        this.source = source;
        timeline = Timeline.ofFile(timestamps ? source.container() : null, this::label, this::discard);
    }

    /** Opens a file in any supported container. */
    public static PacketReader open(Path file) throws IOException {
        return new PacketReader(Streams.open(file));
    }

    /**
     * The next packet, or null at the end.
     *
     * @throws InputException if the stream uses a feature that is not supported, or holds no picture
     */
    public @Nullable Packet next() throws IOException {
        while (!ended && (unreleased.isEmpty() || !unreleased.element().settled)) {
            read();
        }
        Packet packet = unreleased.poll();
        if (packet != null) {
            packet.views = views;
            packet.frames = frames;
            packet.file = source.container().name();
        }
        return packet;
    }

    /** The number of frames so far, the lost ones among them; at the end, as many as a decoder delivers. */
    public int frames() {
        return frames;
    }

    /** What the reading so far has guessed or left out, a line each. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(source.container().warnings());
        for (String line : sets.skippedLayers()) {
            warnings.add(named(line));
        }
        for (String line : timeline.guesses()) {
            warnings.add(named(line));
        }
        return warnings;
    }

    private String named(String message) {
        String name = source.container().name();
        return name.isEmpty() ? message : name + ": " + message;
    }

    public ContainerInfo container() {
        return source.container();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void read() throws IOException {
        byte[] bytes = source.next();
        if (bytes == null) {
            ended = true;
            feed(0);
            partitions.flush();
            timeline.finish();
            if (frames == 0) {
                throw new InputException(named("the stream holds no H.264 picture that can be decoded"
                        + (firstProblem == null ? "" : ": " + firstProblem)));
            }
            return;
        }
        NalUnit nal = new NalUnit(bytes);
        Arrival arrival = framing.next(nal, source.delivery());
        NalUnit before = prefix;
        prefix = nal.type() == NalUnit.PREFIX && nal.hasMvcHeader() ? nal : null;
        if (prefix != null) {
            return;
        }
        Packet packet = new Packet(nal, nal.isSlice() && !nal.hasMvcHeader() ? before : null, arrival);
        timing = FieldOrder.isTiming(nal) ? nal : timing;
        packet.timing = timing;
        unreleased.add(packet);
        if (nal.isSlice() || nal.isResidualPartition()) {
            waiting.add(packet);
        } else {
            packet.settled = true;
        }
        try {
            if (nal.isSlice()) {
                parseSlice(packet);
            } else {
                parseOther(packet);
            }
        } catch (UnsupportedFeatureException e) {
            throw new InputException(
                    named(e.getMessage() + "; to convert it: "
                            + FfmpegAdvice.reencode(source.container().name())),
                    e);
        } catch (InputException e) {
            throw new InputException(named(String.valueOf(e.getMessage())), e);
        }
        feed(PATIENCE);
    }

    private void parseOther(Packet packet) {
        try {

            if (sets.offer(packet.nal)) {
                waiting.forEach(this::parseSlice);
            }
        } catch (BitstreamException e) {
            reject(packet, e.getMessage());
        }
    }

    private void parseSlice(Packet packet) {
        if (!lacksItsHeader(packet)) {
            return;
        }
        try {
            SliceHeader header = headers.parse(packet.nal, packet.prefix);
            header.fromX264 = framing.isFromX264();
            packet.slice = new CodedSlice(packet.nal, header, packet.arrival);
            packet.problem = null;
        } catch (ParameterSets.SkippedLayerException e) {
            packet.settled = true;
            packet.problem = null;
        } catch (ParameterSets.MissingException e) {
            packet.problem = e.getMessage();
        } catch (BitstreamException e) {
            reject(packet, e.getMessage());
        }
    }

    private static boolean lacksItsHeader(Packet packet) {
        return packet.nal.isSlice() && packet.slice == null && !packet.settled;
    }

    private void feed(int patience) {
        while (!waiting.isEmpty() && (!lacksItsHeader(waiting.element()) || waiting.size() > patience)) {
            Packet packet = waiting.remove();
            if (packet.slice != null) {
                partitions.addSlice(packet, packet.slice);
            } else if (packet.nal.isSlice()) {
                reject(packet, packet.problem);
            } else if (!partitions.addPartition(packet)) {
                reject(packet, "a data partition has no partition A");
            }
        }
    }

    private void collected(CodedSlice slice, List<Packet> packets) {
        packets.get(0).slice = slice;
        unlabelled.put(slice, packets);
        timeline.accept(slice);
    }

    private void reject(Packet packet, @Nullable String problem) {
        packet.slice = null;
        packet.problem = problem;
        packet.settled = true;
        firstProblem = firstProblem == null ? problem : firstProblem;
    }

    private void discard(CodedSlice slice) {
        for (Packet packet : Objects.requireNonNull(unlabelled.remove(slice))) {
            reject(packet, "a slice is repeated or out of place");
        }
    }

    private void label(AccessUnit unit) {
        if (!unit.exists) {
            return;
        }
        List<Integer> ids = new ArrayList<>();
        for (ViewComponent view : unit.views) {
            ids.add(view.viewId());
            for (CodedSlice slice : view.slices()) {
                SliceHeader h = slice.header;

                slice.tag = unit.frame;
                SliceInfo info = new SliceInfo(
                        view.viewId(),
                        unit.frame,
                        accessUnits,
                        unit.layer,
                        PictureTask.typeOf(List.of(slice)),
                        h.idr,
                        h.reference,
                        h.redundantCount > 0,
                        StreamFormat.of(h.sps, h.pps));
                for (Packet packet : Objects.requireNonNull(unlabelled.remove(slice))) {
                    packet.info = info;
                    packet.scan = FieldOrder.of(unit, h, packet.timing);
                    packet.settled = true;
                }
            }
        }
        views = ids.size() >= views.size() ? ids : views;
        accessUnits++;
        frames = Math.max(frames, unit.frame + 1);
    }
}
