package org.mvconceal.sequences.container;

import static org.mvconceal.sequences.container.Units.bytes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Wraps UDP payloads in the layers of a network, and those in capture files. */
public final class CaptureFiles {
    static final int RAW_IP = 101;

    private CaptureFiles() {}

    /** The link layers, each with one of the ways in which it may carry IP. */
    enum Link {
        ETHERNET(1, udp -> bytes(new byte[12], (short) 0x0800, ipv4(17, 0, 0, udp), "checksum")),
        VLAN(1, udp -> bytes(new byte[12], 0x81000005, (short) 0x86DD, ipv6(17, udp))),
        QINQ(1, udp -> bytes(new byte[12], 0x88A80001, 0x81000005, (short) 0x0800, ipv4(17, 0, 0, udp))),
        PPPOE(1, udp -> bytes(new byte[12], (short) 0x8864, 0x11000001, 0x21, ipv4(17, 0, 0, udp))),
        COOKED(113, udp -> bytes(new byte[14], (short) 0x0800, ipv4(17, 0, 0, udp))),
        COOKED_2(276, udp -> bytes((short) 0x86DD, new byte[18], ipv6(17, udp))),
        LOOPBACK(0, udp -> bytes(0x02000000, ipv4(17, 0, 0, udp))),
        RAW(RAW_IP, udp -> ipv4(17, 0, 0, udp)),
        RAW_WITH_EXTENSION_HEADERS(229, udp -> ipv6(0, bytes(60 << 24, 0, 0x11010000, 0, 0, 0, udp)));

        final int type;
        private final UnaryOperator<byte[]> wrap;

        Link(int type, UnaryOperator<byte[]> wrap) {
            this.type = type;
            this.wrap = wrap;
        }

        List<byte[]> frames(List<byte[]> payloads) {
            return payloads.stream().map(payload -> wrap.apply(udp(payload))).toList();
        }
    }

    /** A plain capture of these UDP payloads, all on one route. */
    public static byte[] of(List<byte[]> payloads) {
        return pcap(0xA1B2C3D4, true, Link.ETHERNET.type, Link.ETHERNET.frames(payloads));
    }

    /** Small captures that between them have every layer. */
    public static List<byte[]> examples() {
        List<byte[]> packets = new RtpSender(1).aggregate(MonoFiles.SETS).pictures(MonoFiles.slices(4), 6).packets;
        RtpSender transport = new RtpSender(2);
        MonoFiles.transportPackets(List.of(MonoFiles.pes(0, Units.annexB(MonoFiles.slices(2)))))
                .forEach(packet -> transport.send(33, packet));
        return Stream.concat(
                        Stream.of(Link.values()).map(link -> pcapng(link.ordinal() % 2 == 0, List.of(link), packets)),
                        Stream.of(
                                of(packets),
                                of(transport.packets),
                                pcap(0xA1B23C4D, false, RAW_IP, fragmented(packets, false)),
                                pcap(0xA1B2CD34, true, RAW_IP, fragmented(packets, true))))
                .toList();
    }

    public static byte[] withoutParameterSets() {
        return of(new RtpSender(1).pictures(MonoFiles.slices(3), 99).packets);
    }

    static byte[] udp(byte[] payload) {
        return bytes((short) 40_000, (short) 5004, (short) (8 + payload.length), (short) 0, payload);
    }

    static byte[] tcp(Object... payload) {
        return ipv4(6, 0, 0, bytes((short) 554, (short) 40_001, 0, 0, 0x50180000, 0, bytes(payload)));
    }

    static byte[] ipv4(int protocol, int id, int fragment, byte[] payload) {
        return bytes(
                0x46000000 | 24 + payload.length,
                id << 16 | fragment,
                0x40000000 | protocol << 16,
                0xC0000201,
                0xC0000202,
                0x01010100,
                payload);
    }

    private static byte[] ipv6(int protocol, byte[] payload) {
        return bytes(6 << 28, payload.length << 16 | protocol << 8, 0x20010DB8, 0, 0, 1, 0x20010DB8, 0, 0, 2, payload);
    }

    /** Raw IP in fragments of 16 bytes, the last one of each packet first. */
    static List<byte[]> fragmented(List<byte[]> payloads, boolean version6) {
        List<byte[]> frames = new ArrayList<>();
        for (int id = 0; id < payloads.size(); id++) {
            byte[] udp = udp(payloads.get(id));
            for (int at = (udp.length - 1) / 16 * 16; at >= 0; at -= 16) {
                byte[] part = Arrays.copyOfRange(udp, at, Math.min(udp.length, at + 16));
                int more = at + 16 < udp.length ? 1 : 0;
                frames.add(
                        version6
                                ? ipv6(44, bytes(17 << 24 | at | more, id, part))
                                : ipv4(17, id, more << 13 | at / 8, part));
            }
        }
        return frames;
    }

    static byte[] pcap(int magic, boolean little, int linkType, List<byte[]> frames) {
        byte[] extra = new byte[magic == 0xA1B2CD34 ? 8 : 0];
        return bytes(
                words(little, magic, little ? 0x40002 : 0x20004, 0, 0, 1 << 16, linkType),
                frames.stream()
                        .map(frame -> bytes(words(little, 0, 0, frame.length, frame.length), extra, frame))
                        .toList());
    }

    /** A section in which every payload is seen on each of the interfaces; the first uses simple blocks at times. */
    static byte[] pcapng(boolean little, List<Link> interfaces, List<byte[]> payloads) {
        List<byte[]> blocks = new ArrayList<>();
        blocks.add(block(little, 0x0A0D0D0A, words(little, 0x1A2B3C4D, little ? 1 : 1 << 16, -1, -1)));
        interfaces.forEach(link ->
                blocks.add(block(little, 1, words(little, little ? link.type : link.type << 16, 0))));
        blocks.add(block(little, 4, words(little, 0)));
        for (int i = 0; i < payloads.size(); i++) {
            for (int index = 0; index < interfaces.size(); index++) {
                byte[] frame =
                        interfaces.get(index).frames(payloads.subList(i, i + 1)).get(0);
                blocks.add(
                        index == 0 && i % 2 == 1
                                ? block(little, 3, bytes(words(little, frame.length), frame))
                                : block(
                                        little,
                                        6,
                                        bytes(words(little, index, 0, 0, frame.length, frame.length), frame)));
            }
        }
        return bytes(blocks);
    }

    private static byte[] block(boolean little, int type, byte[] body) {
        byte[] padded = Arrays.copyOf(body, body.length + 3 & ~3);
        return bytes(words(little, type, 12 + padded.length), padded, words(little, 12 + padded.length));
    }

    private static byte[] words(boolean little, int... words) {
        return bytes(Arrays.stream(words)
                .mapToObj(word -> little ? Integer.reverseBytes(word) : word)
                .toList());
    }
}
