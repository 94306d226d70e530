package org.mvconceal.core.internal.sei;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.syntax.NalUnit;

/**
 * Camera positions by view id, as unregistered user data (D.1.7), which other decoders skip.
 *
 * <p>The payload is big-endian: the UUID, a version byte, the size of an entry (a byte), the number of entries (16
 * bits), the entries, and a CRC-32 of all that. An entry is a view id (16 bits) and x, y and z as IEEE doubles. Later
 * versions may lengthen the entries or put data before the CRC; this reader skips both.
 */
public final class CameraSei {
    private static final byte[] UUID = HexFormat.of().parseHex("7c1f4be29a6d4e53b8a15d03c6e7f942");

    private static final int USER_DATA_UNREGISTERED = 5;
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 20;
    private static final int ENTRY_BYTES = 26;

    private CameraSei() {}

    /** A whole NAL unit, from its header byte on, without a start code. */
    public static byte[] write(Map<Integer, CameraPosition> positions) {
        ByteBuffer payload = ByteBuffer.allocate(HEADER_BYTES + positions.size() * ENTRY_BYTES + Integer.BYTES);
        payload.put(UUID).put((byte) VERSION).put((byte) ENTRY_BYTES).putShort((short) positions.size());
        new TreeMap<>(positions)
                .forEach((id, p) -> payload.putShort(id.shortValue())
                        .putDouble(p.x())
                        .putDouble(p.y())
                        .putDouble(p.z()));
        payload.putInt(checksum(payload.array()));

        ByteArrayOutputStream rbsp = new ByteArrayOutputStream();
        rbsp.write(USER_DATA_UNREGISTERED);
        for (int size = payload.capacity(); size >= 0; size -= 255) {
            rbsp.write(Math.min(size, 255));
        }
        rbsp.writeBytes(payload.array());
        rbsp.write(0x80);
        return NalUnit.escape(new byte[] {NalUnit.SEI}, rbsp.toByteArray(), rbsp.size())
                .bytes();
    }

    /** The positions in a NAL unit as {@link #write} makes it; empty for any other unit and for a damaged one. */
    public static Optional<Map<Integer, CameraPosition>> read(byte[] nal) {
        for (byte[] payload : SeiMessages.payloads(new NalUnit(nal), USER_DATA_UNREGISTERED)) {
            if (isIntact(payload)) {
                return entries(ByteBuffer.wrap(payload));
            }
        }
        return Optional.empty();
    }

    private static boolean isIntact(byte[] payload) {
        return payload.length >= HEADER_BYTES + Integer.BYTES
                && Arrays.equals(payload, 0, UUID.length, UUID, 0, UUID.length)
                && ByteBuffer.wrap(payload).getInt(payload.length - Integer.BYTES) == checksum(payload);
    }

    private static Optional<Map<Integer, CameraPosition>> entries(ByteBuffer payload) {
        int entryBytes = payload.get(UUID.length + 1) & 0xFF;
        int count = payload.getChar(UUID.length + 2);
        if (entryBytes < ENTRY_BYTES || HEADER_BYTES + count * entryBytes + Integer.BYTES > payload.capacity()) {
            return Optional.empty();
        }
        Map<Integer, CameraPosition> positions = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            int id = payload.position(HEADER_BYTES + i * entryBytes).getChar();
            CameraPosition position = new CameraPosition(payload.getDouble(), payload.getDouble(), payload.getDouble());
            if (!position.isFinite()) {
                return Optional.empty();
            }
            positions.put(id, position);
        }
        return Optional.of(Collections.unmodifiableMap(positions));
    }

    private static int checksum(byte[] payload) {
        CRC32 crc = new CRC32();
        crc.update(payload, 0, payload.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
