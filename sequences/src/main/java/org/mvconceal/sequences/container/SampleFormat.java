package org.mvconceal.sequences.container;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** How MP4, Matroska and AVI store H.264 (ISO/IEC 14496-15): parameter sets apart, and a length before each unit. */
final class SampleFormat {
    private static final int AGGREGATOR = 30;
    private static final int EXTRACTOR = 31;

    private final List<byte[]> parameterSets = new ArrayList<>();
    private int lengthBytes = 4;
    private boolean hasRecord;
    private boolean hasLengths;

    /** Takes in an avcC or mvcC record, which agree in all that is read here, as far as it is intact. */
    void addRecord(ByteBuffer record) {
        if (record.remaining() < 6) {
            return;
        }
        hasRecord = true;
        record.getInt();
        lengthBytes = (record.get() & 3) + 1;
        // avcC counts its sets in five bits, after three ones; mvcC in seven, after a zero.
        int count = record.get();
        addParameterSets(record, count < 0 ? count & 0x1F : count);
        if (record.hasRemaining()) {
            addParameterSets(record, record.get() & 0xFF);
        }
    }

    /** Takes in what AVI and Matroska call private data: a record, or parameter sets behind start codes. */
    void addPrivateData(byte[] data) {
        if (data.length > 0 && data[0] == 1) {
            addRecord(ByteBuffer.wrap(data));
        } else if (startsWithStartCode(ByteBuffer.wrap(data))) {
            parameterSets.addAll(AnnexBReader.split(data, false));
        }
    }

    private void addParameterSets(ByteBuffer record, int count) {
        for (int i = 0; i < count && record.remaining() > 2; i++) {
            parameterSets.addAll(AnnexBReader.split(take(record, 2), true));
        }
    }

    /**
     * Adds the units of a sample, and before the first sample the parameter sets.
     *
     * @param delivery that of the sample; if it is cut, its last unit is
     */
    void split(ByteBuffer sample, Delivery delivery, Collection<DeliveredUnit> out) {
        List<byte[]> units = new ArrayList<>(parameterSets);
        parameterSets.clear();
        boolean intact = lengthsAddUp(sample.duplicate());
        hasLengths |= intact;
        // Some writers store start codes in place of lengths. A length from 256 to 511 looks like a short start code.
        if (!hasLengths && (!hasRecord || startsWithStartCode(sample))) {
            splitAtStartCodes(sample, units);
        } else {
            splitAtLengths(sample, intact, units);
        }
        DeliveredUnit.addAll(units, delivery, out);
    }

    private static boolean startsWithStartCode(ByteBuffer bytes) {
        int start = bytes.remaining() > 4 ? bytes.getInt(bytes.position()) : -1;
        return start == 1 || (start >> 8 == 1 && (start & 0x80) == 0);
    }

    private boolean lengthsAddUp(ByteBuffer sample) {
        boolean holdsUnit = false;
        while (sample.remaining() > lengthBytes) {
            long length = length(sample, lengthBytes);
            if (length > sample.remaining() || sample.get(sample.position()) < 0) {
                return false;
            }
            holdsUnit |= length > 0;
            sample.position(sample.position() + (int) length);
        }
        return holdsUnit && !sample.hasRemaining();
    }

    /**
     * One length may cover several units with start codes between them, or start codes may take over. Extractors are
     * left out: they repeat the base track, which is read itself.
     */
    private void splitAtLengths(ByteBuffer sample, boolean intact, List<byte[]> out) {
        while (sample.remaining() > lengthBytes) {
            if (!intact && startsWithStartCode(sample) && sample.getInt(sample.position()) == 1) {
                splitAtStartCodes(sample, out);
                return;
            }
            byte[] unit = take(sample, lengthBytes);
            if (unit.length == 0 || Nal.type(unit) == EXTRACTOR) {
                continue;
            }
            if (Nal.type(unit) != AGGREGATOR) {
                out.addAll(AnnexBReader.split(unit, true));
                continue;
            }
            // An aggregator holds units after its header and the count of the bytes that it covers besides.
            ByteBuffer inner = ByteBuffer.wrap(unit);
            inner.position(Math.min(unit.length, Nal.EXTENDED_HEADER_BYTES + lengthBytes));
            while (inner.remaining() > lengthBytes) {
                out.addAll(AnnexBReader.split(take(inner, lengthBytes), true));
            }
        }
    }

    private static void splitAtStartCodes(ByteBuffer rest, List<byte[]> out) {
        byte[] bytes = new byte[rest.remaining()];
        rest.get(bytes);
        out.addAll(AnnexBReader.split(bytes, false));
    }

    private static long length(ByteBuffer from, int lengthBytes) {
        long length = 0;
        for (int i = 0; i < lengthBytes; i++) {
            length = length << 8 | from.get() & 0xFF;
        }
        return length;
    }

    /** Reads a length, and that many bytes or as many as there are. */
    static byte[] take(ByteBuffer from, int lengthBytes) {
        long length = length(from, lengthBytes);
        byte[] unit = new byte[(int) Math.min(length, from.remaining())];
        from.get(unit);
        return unit;
    }
}
