package org.mvconceal.sequences.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.regex.Pattern;
import org.mvconceal.sequences.userio.InputFile;

/**
 * The first H.264 stream of an AVI file, read front to back without its index, so pipes, unfinished files and the
 * further RIFF chunks of OpenDML work. AVI has no presentation times.
 */
final class AviReader extends BatchReader {
    private static final Pattern H264 = Pattern.compile("(?i)[hxqv]264|avc1|[dg]avc|vssh|smv2|umsv|tshd|inmc");
    private static final Pattern MOVIE_CHUNK =
            Pattern.compile("\\d\\d(d[bc]|wb|tx|pc|ix)|ix\\d\\d|idx1|JUNK|LIST|RIFF");
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int BITMAP_HEADER_BYTES = 40;
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private final InputStream in;
    private final byte[] header = new byte[CHUNK_HEADER_BYTES];
    private final SampleFormat format = new SampleFormat();
    private final List<String> otherCodecs = new ArrayList<>();
    private int streams;
    private boolean describingVideo;
    private double period;
    /** The two digits that start the ids of the video's chunks; empty until it is found. */
    private String number = "";

    private boolean inMovie;
    private long chunks;

    AviReader(InputStream in, String name) {
        super(name);
        this.in = in;
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        if (!readHeader()) {
            requireVideo();
            return false;
        }
        String id = text(header, 0);
        long size = Integer.toUnsignedLong(littleEndian(header).getInt(4));
        if (id.equals("RIFF") || id.equals("LIST")) {
            String type = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            if (type.equals("movi")) {
                requireVideo();
                inMovie = true;
            }
        } else if (inMovie && (id.equals(number + "dc") || id.equals(number + "db"))) {
            readPicture(Nal.checkSize(size, info.name()), out);
        } else if (!inMovie && id.matches("str[hf]") && size < MAX_HEADER_BYTES) {
            readDescription(id, in.readNBytes((int) size));
        } else {
            InputFile.discard(in, size);
        }
        return true;
    }

    /** Slides over the byte that pads a chunk of odd size, which some writers leave out, and over damage. */
    private boolean readHeader() throws IOException {
        if (in.readNBytes(header, 0, header.length) < header.length) {
            return false;
        }
        while (!isHeader()) {
            if (!InputFile.slide(in, header)) {
                return false;
            }
        }
        return true;
    }

    private boolean isHeader() {
        if (header[0] < '0') {
            return false;
        }
        String id = text(header, 0);
        boolean list = id.equals("RIFF") || id.equals("LIST");
        return !inMovie
                || (MOVIE_CHUNK.matcher(id).matches()
                        && (list || Integer.toUnsignedLong(littleEndian(header).getInt(4)) <= Nal.MAX_BYTES));
    }

    private void readDescription(String id, byte[] content) {
        ByteBuffer fields = littleEndian(content);
        if (id.equals("strh")) {
            streams++;
            describingVideo =
                    number.isEmpty() && content.length >= 28 && text(content, 0).equals("vids");
            period = describingVideo ? (double) fields.getInt(20) / fields.getInt(24) : period;
        } else if (describingVideo && content.length >= BITMAP_HEADER_BYTES) {
            describingVideo = false;
            if (H264.matcher(text(content, 16)).matches()) {
                number = String.format(Locale.ROOT, "%02d", streams - 1);
                format.addPrivateData(Arrays.copyOfRange(content, BITMAP_HEADER_BYTES, content.length));
                info.rate.state(period);
            } else {
                otherCodecs.add(fields.getInt(16) == 0 ? "RGB" : text(content, 16));
            }
        }
    }

    /** An empty chunk holds no picture but takes its time, as when a writer doubles the rate. */
    private void readPicture(int size, Queue<DeliveredUnit> out) throws IOException {
        byte[] chunk = in.readNBytes(size);
        if (chunk.length > 0) {
            info.rate.add(chunks * period, 0);
            format.split(ByteBuffer.wrap(chunk), new Delivery(chunks, Double.NaN, 0, 0, chunk.length < size), out);
        }
        chunks++;
    }

    private void requireVideo() {
        if (number.isEmpty()) {
            throw Refusals.noTrack(info.name(), otherCodecs, !otherCodecs.isEmpty());
        }
    }

    private static String text(byte[] bytes, int at) {
        return new String(bytes, at, 4, StandardCharsets.ISO_8859_1);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
