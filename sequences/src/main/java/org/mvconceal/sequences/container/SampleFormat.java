package org.mvconceal.sequences.container;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** How MP4 and Matroska store H.264 and MVC (ISO/IEC 14496-15): parameter sets apart, and a length before each unit. */
final class SampleFormat {
    private static final int AGGREGATOR = 30;
    private static final int EXTRACTOR = 31;

    private final List<byte[]> parameterSets = new ArrayList<>();
    private int lengthBytes = 4;

    List<byte[]> parameterSets() {
        return parameterSets;
    }

    /** Takes in an avcC or mvcC record, which agree in all that is read here, as far as it is intact. */
    void addRecord(ByteBuffer record) {
        if (record.remaining() < 6) {
            return;
        }
        record.getInt();
        lengthBytes = (record.get() & 3) + 1;
        // avcC counts its sets in five bits, after three ones; mvcC in seven, after a zero.
        int count = record.get();
        addParameterSets(record, count < 0 ? count & 0x1F : count);
        if (record.hasRemaining()) {
            addParameterSets(record, record.get() & 0xFF);
        }
    }

    private void addParameterSets(ByteBuffer record, int count) {
        for (int i = 0; i < count && record.remaining() > 2; i++) {
            byte[] unit = take(record, 2);
            if (unit.length > 0) {
                parameterSets.add(unit);
            }
        }
    }

    /** Adds the units of a sample. Extractors are left out: they repeat the base track, which is read itself. */
    void split(ByteBuffer sample, Collection<byte[]> out) {
        while (sample.remaining() > lengthBytes) {
            byte[] unit = take(sample, lengthBytes);
            if (unit.length == 0 || Nal.type(unit) == EXTRACTOR) {
                continue;
            }
            if (Nal.type(unit) != AGGREGATOR) {
                out.add(unit);
                continue;
            }
            // An aggregator holds units after its header and the count of the bytes that it covers besides.
            ByteBuffer inner = ByteBuffer.wrap(unit);
            inner.position(Math.min(unit.length, Nal.EXTENDED_HEADER_BYTES + lengthBytes));
            while (inner.remaining() > lengthBytes) {
                byte[] held = take(inner, lengthBytes);
                if (held.length > 0) {
                    out.add(held);
                }
            }
        }
    }

    /** Reads a length, and that many bytes or as many as there are. */
    private static byte[] take(ByteBuffer from, int lengthBytes) {
        long length = 0;
        for (int i = 0; i < lengthBytes; i++) {
            length = length << 8 | from.get() & 0xFF;
        }
        byte[] unit = new byte[(int) Math.min(length, from.remaining())];
        from.get(unit);
        return unit;
    }
}
