package org.mvconceal.sequences.container;

import static org.mvconceal.sequences.container.Units.bytes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Packs NAL units into RTP packets, as RFC 6184 lays them out. Its numbers and times start just before they wrap. */
public final class RtpSender {
    static final int VIDEO = 96;

    final List<byte[]> packets = new ArrayList<>();
    int sequence = 65_530;
    int stamp = -7200;

    private final int ssrc;

    RtpSender(int ssrc) {
        this.ssrc = ssrc;
    }

    /** The packets of a stream at 25 pictures a second, with one slice a picture and view, and no B pictures. */
    public static List<byte[]> packets(List<byte[]> units, int ssrc, int payloadBytes) {
        RtpSender sender = new RtpSender(ssrc);
        PictureStarts starts = new PictureStarts();
        boolean started = false;
        for (byte[] unit : units) {
            if (starts.startsPicture(unit)) {
                sender.stamp += started ? 3600 : 0;
                started = true;
            }
            sender.unit(unit, payloadBytes);
        }
        return sender.packets;
    }

    RtpSender send(int payloadType, Object... payload) {
        packets.add(bytes((byte) 0x80, (byte) payloadType, (short) sequence++, stamp, ssrc, bytes(payload)));
        return this;
    }

    RtpSender aggregate(List<byte[]> units) {
        return send(
                VIDEO,
                (byte) 0x78,
                units.stream().map(unit -> bytes((short) unit.length, unit)).toList());
    }

    /** Sends a unit whole, or in fragments of so many bytes after its header. */
    RtpSender unit(byte[] unit, int payloadBytes) {
        if (unit.length <= payloadBytes) {
            return send(VIDEO, unit);
        }
        for (int at = 1; at < unit.length; at += payloadBytes) {
            int end = Math.min(unit.length, at + payloadBytes);
            int flags = (at == 1 ? 0x80 : 0) | (end == unit.length ? 0x40 : 0);
            send(
                    VIDEO,
                    (byte) (unit[0] & 0xE0 | 28),
                    (byte) (flags | Nal.type(unit)),
                    Arrays.copyOfRange(unit, at, end));
        }
        return this;
    }

    /** Sends each slice as a picture of its own. */
    RtpSender pictures(List<byte[]> slices, int payloadBytes) {
        for (byte[] slice : slices) {
            unit(slice, payloadBytes);
            stamp += 3600;
        }
        return this;
    }
}
