package org.mvconceal.sequences.container;

import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Packs a two-view stream into each container form, as the specifications lay them out. */
public final class StereoFiles {
    private static final int BASE_PID = 0x1011;
    private static final int DEPENDENT_PID = 0x1012;
    /** Shortly before the 33-bit clock wraps. */
    private static final long FIRST_TIME = (1L << 33) - 9000;

    private final List<byte[]> units;
    private final List<byte[]> baseSets = new ArrayList<>();
    private final List<byte[]> dependentSets = new ArrayList<>();
    private final List<List<byte[]>> base = new ArrayList<>();
    private final List<List<byte[]>> dependent = new ArrayList<>();

    /** The single-file forms. */
    public enum Form {
        RTP_DUMP,
        MP4_ONE_TRACK,
        MP4_TWO_TRACKS,
        MP4_EXTRACTORS,
        MATROSKA_PRIVATE,
        MATROSKA_MAPPING,
        TS,
        M2TS,
        M2TS_IN_LONG_RUNS
    }

    /** The stream must have its parameter sets first, and both views in every access unit. */
    public StereoFiles(List<byte[]> units) {
        this.units = units;
        for (byte[] unit : units) {
            int type = Nal.type(unit);
            if (type == Nal.SPS || type == Nal.SUBSET_SPS || type == 8) {
                (type == Nal.SUBSET_SPS ? dependentSets : baseSets).add(unit);
                continue;
            }
            if (base.isEmpty()
                    || (type != Nal.SLICE_EXTENSION
                            && !dependent.get(base.size() - 1).isEmpty())) {
                base.add(new ArrayList<>());
                dependent.add(new ArrayList<>());
            }
            (type == Nal.SLICE_EXTENSION ? dependent : base)
                    .get(base.size() - 1)
                    .add(unit);
        }
    }

    public byte[] pack(Form form) {
        List<List<byte[]>> both = IntStream.range(0, base.size())
                .mapToObj(i -> concat(base.get(i), dependent.get(i)))
                .toList();
        byte[] avcC = record(baseSets, 0xE0);
        byte[] mvcC = record(dependentSets, 0);
        return switch (form) {
            case RTP_DUMP -> bytes(units.stream().map(StereoFiles::rtpPacket).toList());
            case MP4_ONE_TRACK -> mp4(List.of(entry("avc1", box("avcC", avcC), box("mvcC", mvcC))), List.of(both));
            case MP4_TWO_TRACKS ->
                mp4(
                        List.of(entry("mvc1", box("mvcC", mvcC)), entry("avc1", box("avcC", avcC))),
                        List.of(dependent, base));
            case MP4_EXTRACTORS ->
                mp4(
                        List.of(entry("avc1", box("avcC", avcC)), entry("mvc2", box("mvcC", mvcC))),
                        List.of(
                                base,
                                dependent.stream().map(StereoFiles::aggregated).toList()));
            case MATROSKA_PRIVATE -> matroska(element("c\u00A2", avcC, mvcC.length + 4, "mvcC", mvcC), both);
            case MATROSKA_MAPPING ->
                matroska(bytes(element("c\u00A2", avcC), element("A\u00E4", element("A\u00ED", mvcC))), both);
            case TS -> transportStream(0, 1);
            case M2TS -> transportStream(4, 1);
            case M2TS_IN_LONG_RUNS -> transportStream(4, 5);
        };
    }

    /** An Annex B file of view 0 or 1 alone, with all the parameter sets. */
    public byte[] viewFile(int view) {
        return bytes(
                annexB(concat(baseSets, dependentSets)),
                (view == 0 ? base : dependent).stream().map(Units::annexB).toList());
    }

    private static List<byte[]> concat(List<byte[]> first, List<byte[]> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static byte[] rtpPacket(byte[] unit) {
        return bytes(Integer.reverseBytes(12 + unit.length), -1, 0x80E90000, 0, 0x12345678, unit);
    }

    static byte[] record(List<byte[]> sets, int reservedBits) {
        List<byte[]> sequence = new ArrayList<>();
        List<byte[]> picture = new ArrayList<>();
        sets.forEach(set -> (Nal.type(set) == 8 ? picture : sequence).add(bytes((short) set.length, set)));
        return bytes(
                0x0164001E,
                (byte) 0xFF,
                (byte) (reservedBits | sequence.size()),
                sequence,
                (byte) picture.size(),
                picture);
    }

    static byte[] sample(List<byte[]> units) {
        return bytes(units.stream().map(unit -> bytes(unit.length, unit)).toList());
    }

    private static List<byte[]> aggregated(List<byte[]> units) {
        return List.of(bytes(0x1F000007, (short) 0x100, 0, 0), bytes(0x1E000047, 0, sample(units)));
    }

    static byte[] box(String type, Object... content) {
        return bytes(8 + bytes(content).length, type, bytes(content));
    }

    static byte[] entry(String type, Object... boxes) {
        return box(type, new byte[78], bytes(boxes));
    }

    /** A chunk per track, and a different clock for each. */
    private static byte[] mp4(List<byte[]> entries, List<List<List<byte[]>>> tracks) {
        byte[] fileType = box("ftyp", "isom", 0);
        List<byte[]> data = new ArrayList<>();
        List<byte[]> boxes = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            List<byte[]> samples =
                    tracks.get(i).stream().map(StereoFiles::sample).toList();
            byte[] table = box(
                    "stbl",
                    box("stsd", 0, 1, entries.get(i)),
                    box("stts", 0, 1, samples.size(), 100 * (i + 1)),
                    box("stsc", 0, 1, 1, samples.size(), 1),
                    box(
                            "stsz",
                            0,
                            0,
                            samples.size(),
                            samples.stream().map(sample -> sample.length).toList()),
                    box("stco", 0, 1, fileType.length + 8 + bytes(data).length));
            byte[] media = box("mdia", box("mdhd", 0, 0, 0, 2500 * (i + 1), 0, 0), box("minf", table));
            boxes.add(box("trak", box("tkhd", 0, 0, 0, i + 1, new byte[68]), media));
            data.addAll(samples);
        }
        return bytes(fileType, box("mdat", data), box("moov", boxes));
    }

    static byte[] element(String id, Object... content) {
        return bytes(id, 0x10000000 | bytes(content).length, bytes(content));
    }

    /** A segment of unknown size, a cluster per picture, and header stripping of each frame's first byte. */
    private static byte[] matroska(byte[] records, List<List<byte[]>> frames) {
        byte[] stripping = element("m\u0080", element("b@", element("P4", element("BT", "\3"), element("BU", "\0"))));
        byte[] track =
                element("\u00AE", element("\u00D7", "\1"), element("\u0086", "V_MPEG4/ISO/AVC"), records, stripping);
        List<byte[]> clusters = frames.stream()
                .map(StereoFiles::sample)
                .map(frame -> element("\u00A3", 0x81000000, Arrays.copyOfRange(frame, 1, frame.length)))
                .map(block -> element("\u001FC\u00B6u", block))
                .toList();
        return bytes(
                element("\u001AE\u00DF\u00A3"), 0x18538067, (byte) 0xFF, element("\u0016T\u00AEk", track), clusters);
    }

    /** Runs of so many pictures of the dependent view, each ahead of the same run of the base view. */
    private byte[] transportStream(int stampBytes, int run) {
        List<byte[]> packets = new ArrayList<>();
        Map<Integer, Integer> counters = new HashMap<>();
        byte[] map = bytes(0x02B01700, 0x01C10000, 0xF011F000, 0x1BF011F0, 0x0020F012, (short) 0xF000);
        packetize(0x100, bytes("\0", map, ProgramTables.crc(map, map.length)), counters, packets);
        for (int first = 0; first < base.size(); first += run) {
            for (int pid : new int[] {DEPENDENT_PID, BASE_PID}) {
                for (int i = first; i < Math.min(first + run, base.size()); i++) {
                    byte[] stamp = stamp(FIRST_TIME + 3600L * i);
                    byte[] sets = annexB(i > 0 ? List.of() : pid == BASE_PID ? baseSets : dependentSets);
                    byte[] picture = annexB((pid == BASE_PID ? base : dependent).get(i));
                    packetize(pid, bytes(0x1E0, 0x8080, "\5", stamp, sets, picture), counters, packets);
                }
            }
        }
        return bytes(packets.stream()
                .map(packet -> bytes(new byte[stampBytes], packet))
                .toList());
    }

    static byte[] stamp(long time) {
        return bytes((byte) (0x21 | time >> 29 & 0x0E), (short) (time >> 14 | 1), (short) (time << 1 | 1));
    }

    static void packetize(int pid, byte[] payload, Map<Integer, Integer> counters, List<byte[]> packets) {
        for (int at = 0; at < payload.length; at += 184) {
            int length = Math.min(184, payload.length - at);
            byte[] stuffing = new byte[184 - length];
            if (stuffing.length > 0) {
                stuffing[0] = (byte) (stuffing.length - 1);
            }
            int header = 0x47000010 | (at == 0 ? 0x400000 : 0) | pid << 8 | (length < 184 ? 0x20 : 0);
            int counter = counters.merge(pid, 1, Integer::sum) & 15;
            packets.add(bytes(header | counter, stuffing, Arrays.copyOfRange(payload, at, at + length)));
        }
    }
}
