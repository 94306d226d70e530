package org.mvconceal.sequences.container;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the video in a transport stream's program maps (H.222.0, 2.4.4.8). A map is known by its table id and its
 * checksum, so a lost association table does not matter.
 */
final class ProgramTables {
    private static final int PROGRAM_MAP = 2;
    private static final int H264 = 0x1B;
    private static final int MVC = 0x20;
    /** H.264 under the sample encryption of HTTP Live Streaming. */
    private static final int ENCRYPTED_H264 = 0xDB;

    private static final int CRC_POLYNOMIAL = 0x04C11DB7;
    private static final int CRC_BYTES = 4;
    private static final Map<Integer, String> OTHER_CODECS = Map.of(
            1,
            "MPEG-1",
            2,
            "MPEG-2",
            0x10,
            "MPEG-4 part 2",
            0x24,
            "H.265 (HEVC)",
            0xEA,
            "VC-1",
            0x33,
            "H.266 (VVC)",
            0x42,
            "AVS",
            0xD1,
            "Dirac");

    private final Map<Integer, ByteArrayOutputStream> unfinished = new HashMap<>();
    private final List<Integer> videoPids = new ArrayList<>();
    private int program = -1;
    private int clockPid = -1;
    private boolean hasBase;
    private boolean encrypted;
    private String otherCodec = "";

    /** The PIDs of the first program that has H.264, base view first. */
    List<Integer> videoPids() {
        return videoPids;
    }

    boolean hasBase() {
        return hasBase;
    }

    /** The PID that carries the clock of that program, or -1. */
    int clockPid() {
        return clockPid;
    }

    /** Whether the maps list encrypted H.264. */
    boolean listsEncrypted() {
        return encrypted;
    }

    /** The name of a video codec that the maps list besides; empty if there is none. */
    String otherCodec() {
        return otherCodec;
    }

    /** Takes the payload of any packet, and leaves its position alone. */
    void accept(int pid, boolean unitStart, ByteBuffer payload) {
        int start = payload.position();
        if (unitStart) {
            unfinished.remove(pid);
            start += 1 + (payload.get(start) & 0xFF);
            if (start < payload.limit() && payload.get(start) == PROGRAM_MAP) {
                unfinished.put(pid, new ByteArrayOutputStream());
            }
        }
        ByteArrayOutputStream collected = unfinished.get(pid);
        if (collected == null) {
            return;
        }
        collected.write(payload.array(), payload.arrayOffset() + start, payload.limit() - start);
        ByteBuffer section = ByteBuffer.wrap(collected.toByteArray());
        int length = section.limit() < 3 ? Integer.MAX_VALUE : 3 + (section.getShort(1) & 0xFFF);
        if (length <= section.limit()) {
            unfinished.remove(pid);
            if (length >= 12 + CRC_BYTES && crc(section.array(), length) == 0) {
                readMap(section.limit(length - CRC_BYTES));
            }
        }
    }

    private void readMap(ByteBuffer map) {
        int number = map.getShort(3) & 0xFFFF;
        for (int at = 12 + (map.getShort(10) & 0xFFF);
                at + 5 <= map.limit();
                at += 5 + (map.getShort(at + 3) & 0xFFF)) {
            int type = map.get(at) & 0xFF;
            int pid = map.getShort(at + 1) & 0x1FFF;
            otherCodec = OTHER_CODECS.getOrDefault(type, otherCodec);
            encrypted |= type == ENCRYPTED_H264;
            boolean wanted = type == MVC || (type == H264 && !hasBase);
            if (wanted && !videoPids.contains(pid) && (program < 0 || program == number)) {
                program = number;
                clockPid = map.getShort(8) & 0x1FFF;
                videoPids.add(type == H264 ? 0 : videoPids.size(), pid);
                hasBase |= type == H264;
            }
        }
    }

    /** The checksum of Annex A, which is 0 over an intact section. */
    static int crc(byte[] bytes, int length) {
        int crc = -1;
        for (int i = 0; i < length; i++) {
            crc ^= bytes[i] << 24;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ (crc < 0 ? CRC_POLYNOMIAL : 0);
            }
        }
        return crc;
    }
}
