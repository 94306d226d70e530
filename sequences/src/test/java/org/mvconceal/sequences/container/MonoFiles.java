package org.mvconceal.sequences.container;

import static org.mvconceal.sequences.container.StereoFiles.box;
import static org.mvconceal.sequences.container.StereoFiles.element;
import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Packs one view into containers, with the parts that a test chooses. */
public final class MonoFiles {
    static final List<byte[]> SETS = List.of(bytes("gsps"), bytes("hpps"));
    static final byte[] AVCC = StereoFiles.record(SETS, 0xE0);
    static final byte[] AVC1 = StereoFiles.entry("avc1", box("avcC", AVCC));

    private MonoFiles() {}

    /** A small file of each form that {@link StereoFiles} lacks. */
    public static List<byte[]> examples() {
        List<byte[]> slices = slices(3);
        List<byte[]> samples = samples(slices);
        byte[] edits = box("edts", box("elst", 0, 2, 40, 0, 0x10000, 40, 80, 0x10000));
        byte[] cluster = cluster(0, block(0, 2, (byte) 1, (byte) samples.get(0).length, samples.subList(0, 2)));
        return List.of(
                mp4(samples, edits, box("stsd", 0, 1, AVC1), box("ctts", 0, 1, 3, 40), compactSizes(8, samples)),
                mp4(List.of(bytes(20, annexB(List.of(slices.get(0), slices.get(1))))), new byte[0]),
                matroska(cluster, tracks(element("#\u00E3\u0083", 40_000_000))),
                bytes(transportPackets(List.of(pes(0, annexB(slices)), pes(3600, annexB(slices)))).stream()
                        .map(packet -> bytes(0x80210000, 0, 0, packet))
                        .toList()),
                avi("H264", AVCC, chunk("01dc", samples.get(0)), chunk("00wb", "abc"), chunk("01dc")),
                bytes(
                        dhav(0xFD, 0, 8, annexB(SETS)),
                        dhav(0xF0, 0, 8, bytes("abc")),
                        dhav(0xFC, 0, 8, annexB(slices))));
    }

    /** Pictures of one slice each. */
    static List<byte[]> slices(int count) {
        return IntStream.range(0, count).mapToObj(i -> Units.slice(0, i, 5 + i)).toList();
    }

    static List<byte[]> samples(List<byte[]> slices) {
        return slices.stream().map(slice -> bytes(slice.length, slice)).toList();
    }

    /** A track of 25 pictures a second on clocks of milliseconds; the tables given stand before the plain ones. */
    static byte[] mp4(List<byte[]> samples, byte[] edits, byte[]... tables) {
        byte[] fileType = box("ftyp", "isom", 0);
        int data = fileType.length + 8;
        List<Integer> offsets = IntStream.range(0, samples.size())
                .mapToObj(i -> data + bytes(samples.subList(0, i)).length)
                .toList();
        byte[] table = box(
                "stbl",
                List.of(tables),
                box("stsd", 0, 1, AVC1),
                box("stts", 0, 1, samples.size(), 40),
                box("stsc", 0, 1, 1, 1, 1),
                box(
                        "stsz",
                        0,
                        0,
                        samples.size(),
                        samples.stream().map(sample -> sample.length).toList()),
                box("stco", 0, samples.size(), offsets));
        byte[] media = box("mdia", box("mdhd", 0, 0, 0, 1000, 0, 0), box("minf", table));
        byte[] track = box("trak", box("tkhd", 0, 0, 0, 1, new byte[68]), edits, media);
        return bytes(fileType, box("mdat", samples), box("moov", box("mvhd", 0, 0, 0, 1000, new byte[84]), track));
    }

    static byte[] compactSizes(int bits, List<byte[]> samples) {
        byte[] fields = new byte[(samples.size() * bits + 7) / 8];
        for (int i = 0; i < samples.size(); i++) {
            int lastBit = (i + 1) * bits - 1;
            fields[lastBit / 8] |= (byte) (samples.get(i).length << 7 - lastBit % 8);
        }
        return box("stz2", 0, bits, samples.size(), fields);
    }

    static byte[] matroska(Object... elements) {
        return bytes(element("\u001AE\u00DF\u00A3"), element("\u0018S\u0080g", elements));
    }

    static byte[] tracks(Object... more) {
        byte[] codec = bytes(element("\u0086", "V_MPEG4/ISO/AVC"), element("c\u00A2", AVCC));
        return element("\u0016T\u00AEk", element("\u00AE", element("\u00D7", "\1"), codec, bytes(more)));
    }

    static byte[] cluster(int ticks, Object... blocks) {
        return element("\u001FC\u00B6u", element("\u00E7", ticks), bytes(blocks));
    }

    static byte[] block(int ticks, int flags, Object... content) {
        return element("\u00A3", (byte) 0x81, (short) ticks, (byte) flags, bytes(content));
    }

    /** A negative time leaves the stamp out. */
    static byte[] pes(long time, byte[] payload) {
        return time < 0
                ? bytes(0x1E0, 0x8000, "\0", payload)
                : bytes(0x1E0, 0x8080, "\5", StereoFiles.stamp(time), payload);
    }

    /** A program map, and then the video. */
    static List<byte[]> transportPackets(List<byte[]> pesPackets) {
        List<byte[]> packets = new ArrayList<>();
        Map<Integer, Integer> counters = new HashMap<>();
        byte[] map = bytes(0x02B01200, 0x01C10000, 0xE101F000, 0x1BE101F0, "\0");
        StereoFiles.packetize(0x100, bytes("\0", map, ProgramTables.crc(map, map.length)), counters, packets);
        pesPackets.forEach(pes -> StereoFiles.packetize(0x101, pes, counters, packets));
        return packets;
    }

    static byte[] chunk(String id, Object... content) {
        int length = bytes(content).length;
        return bytes(id, Integer.reverseBytes(length), bytes(content), new byte[length % 2]);
    }

    /** Stream 0 is audio, and stream 1 video at 30000/1001. */
    static byte[] avi(String codec, byte[] extra, Object... movie) {
        byte[] audio = chunk("LIST", "strl", chunk("strh", "auds", new byte[52]), chunk("strf", new byte[18]));
        byte[] timing = bytes(new byte[12], Integer.reverseBytes(1001), Integer.reverseBytes(30000), new byte[28]);
        byte[] video = chunk(
                "LIST",
                "strl",
                chunk("strh", "vids", codec, timing),
                chunk("strf", new byte[16], codec, new byte[20], extra));
        return chunk("RIFF", "AVI ", chunk("LIST", "hdrl", audio, video), chunk("LIST", "movi", bytes(movie)));
    }

    /** A record of a camera that runs at 15 pictures a second. Its number emulates a start code. */
    static byte[] dhav(int type, int channel, int codec, byte[] payload) {
        int length = Integer.reverseBytes(40 + payload.length);
        return bytes(
                "DHAV",
                type << 24 | channel << 8,
                0x141,
                length,
                0,
                0x800,
                0x80001612,
                0x8100000F | codec << 8,
                payload,
                "dhav",
                length);
    }
}
