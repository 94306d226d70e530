package org.mvconceal.sequences.container;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;

/**
 * The first camera in a surveillance recorder's .dav file. Each record has a header that starts with "DHAV", Annex B
 * video or other data, and a trailer that starts with "dhav". Where those do not hold, the bytes are read as Annex B.
 * A recorder stamps pictures as they reach it, so its times are not used.
 */
final class DhavReader extends BatchReader {
    private static final int MAGIC = 0x44484156;
    private static final int TRAILER_MAGIC = Integer.reverseBytes(0x64686176);
    private static final int TRAILER_BYTES = 8;
    /** Offsets in a record, counted from the end of its magic. */
    private static final int TYPE = 0;

    private static final int CHANNEL = 2;
    private static final int LENGTH = 8;
    private static final int EXTENSION_LENGTH = 18;
    private static final int EXTENSIONS = 20;
    private static final int FIRST_VIDEO_TYPE = 0xFC;
    private static final int LAST_VIDEO_TYPE = 0xFE;
    private static final int CODEC_EXTENSION = 0x81;
    private static final Map<Integer, String> OTHER_CODECS =
            Map.of(1, "MPEG-4 part 2", 3, "Motion JPEG", 12, "H.265 (HEVC)");

    private final InputStream in;
    /** A picture may run on in further records. */
    private final ByteArrayOutputStream picture = new ByteArrayOutputStream();

    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean started;
    private boolean ended;
    private boolean framed;
    private int channel = -1;
    private long pictures;

    DhavReader(InputStream in, String name) {
        super(name);
        this.in = in;
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        if (ended) {
            endPicture(out);
            return false;
        }
        byte[] record = readToMagic();
        if (started && record.length >= EXTENSIONS) {
            readRecord(record, out);
        } else if (ended && !started) {
            picture.writeBytes(record);
        }
        started = true;
        return true;
    }

    /** The bytes before the next magic, which is passed. */
    private byte[] readToMagic() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int window = 0;
        while (window != MAGIC) {
            if (position == limit) {
                position = 0;
                limit = in.readNBytes(buffer, 0, buffer.length);
                ended = limit == 0;
                if (ended) {
                    return bytes.toByteArray();
                }
            }
            int from = position;
            while (position < limit && window != MAGIC) {
                window = window << 8 | buffer[position++] & 0xFF;
            }
            bytes.write(buffer, from, position - from);
            Nal.checkSize(bytes.size(), info.name());
        }
        return Arrays.copyOf(bytes.toByteArray(), bytes.size() - Integer.BYTES);
    }

    private void readRecord(byte[] record, Queue<DeliveredUnit> out) {
        ByteBuffer fields = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
        int start = Math.min(record.length, EXTENSIONS + (record[EXTENSION_LENGTH] & 0xFF));
        long trailer = (long) fields.getInt(LENGTH) - Integer.BYTES - TRAILER_BYTES;
        if (!isTrailer(fields, trailer, start)) {
            trailer = (long) record.length - TRAILER_BYTES;
        }
        boolean whole = isTrailer(fields, trailer, start);
        int type = record[TYPE] & 0xFF;
        boolean video = type >= FIRST_VIDEO_TYPE && type <= LAST_VIDEO_TYPE;
        channel = channel < 0 && video ? record[CHANNEL] & 0xFF : channel;
        if (video ? (record[CHANNEL] & 0xFF) != channel : whole || framed) {
            return;
        }
        if (whole) {
            readExtensions(record, start);
        }
        int from = video ? start : 0;
        int end = whole ? (int) trailer : record.length;
        if (!whole || AnnexBReader.findStartCode(record, from, Math.min(end, from + Integer.BYTES)) >= 0) {
            endPicture(out);
        }
        framed = whole;
        picture.write(record, from, end - from);
        Nal.checkSize(picture.size(), info.name());
    }

    private static boolean isTrailer(ByteBuffer record, long at, int earliest) {
        return at >= earliest && at + TRAILER_BYTES <= record.limit() && record.getInt((int) at) == TRAILER_MAGIC;
    }

    /** Extensions take four or eight bytes; the picture size, in either form, comes before the codec and the rate. */
    private void readExtensions(byte[] record, int end) {
        for (int at = EXTENSIONS; at + Integer.BYTES <= end; at += Integer.BYTES) {
            int tag = record[at] & 0xFF;
            if (tag == CODEC_EXTENSION) {
                String other = OTHER_CODECS.get(record[at + 2] & 0xFF);
                if (other != null && pictures == 0) {
                    throw Refusals.otherCodec(info.name(), other);
                }
                info.rate.state(1.0 / (record[at + 3] & 0xFF));
                return;
            }
            at += tag == 0x82 || tag == 0x88 || tag == 0x8C ? Integer.BYTES : 0;
        }
    }

    private void endPicture(Queue<DeliveredUnit> out) {
        if (picture.size() > 0) {
            Delivery delivery = framed ? new Delivery(pictures++, Double.NaN, 0, 0, false) : Delivery.UNKNOWN;
            DeliveredUnit.addAll(AnnexBReader.split(picture.toByteArray(), false), delivery, out);
            picture.reset();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
