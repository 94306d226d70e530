package org.mvconceal.sequences.container;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.RereadableFile;

/**
 * The first H.264 track of a Matroska file (RFC 9559), read front to back, so pipes and unfinished files work. The
 * elements of interest have unique ids, which lets it enter their parents without tracking where those end.
 */
final class MatroskaReader extends BatchReader {
    private static final int SEGMENT = 0x18538067;
    private static final int INFO = 0x1549A966;
    private static final int TIMESTAMP_SCALE = 0x2AD7B1;
    private static final int TRACKS = 0x1654AE6B;
    private static final int TRACK_ENTRY = 0xAE;
    private static final int CLUSTER = 0x1F43B675;
    private static final int TIMESTAMP = 0xE7;
    private static final int BLOCK_GROUP = 0xA0;
    private static final int BLOCK = 0xA1;
    private static final int SIMPLE_BLOCK = 0xA3;
    private static final int XIPH_LACING = 1;
    private static final int FIXED_LACING = 2;
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private final Path file;
    private InputStream in;
    /** Set when the track list has to be fetched from behind the clusters. */
    private @Nullable RereadableFile rest;
    /** Whether this reader only looks for that list, on behalf of another. */
    private boolean scouting;

    private MatroskaTrack described = new MatroskaTrack();
    private MatroskaTrack video = described;
    private boolean hasTracks;
    private boolean inClusters;
    private long nanosPerTick = 1_000_000;
    private double clusterTicks = Double.NaN;
    private long frames;
    private int splices;

    MatroskaReader(InputStream in, Path file) {
        super(InputFile.name(file));
        this.in = in;
        this.file = file;
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        try {
            long id = Ebml.variableInteger(in, true);
            long size = Ebml.variableInteger(in, false);
            if (id < 0 || id > 0xFFFF_FFFFL || size < 0 || !readElement((int) id, size, out)) {
                skipToCluster();
            }
            return true;
        } catch (EOFException end) {
            video.requireReadable(info.name());
            return false;
        }
    }

    /** Returns false if the element cannot be what it claims. */
    private boolean readElement(int id, long size, Queue<DeliveredUnit> out) throws IOException {
        switch (id) {
            case SEGMENT -> {
                inClusters = false;
                splices += frames > 0 ? 1 : 0;
            }
            case INFO, TRACKS -> {
                inClusters = false;
                hasTracks |= id == TRACKS;
            }
            case CLUSTER -> startCluster();
            case BLOCK_GROUP -> {}
            case BLOCK, SIMPLE_BLOCK -> {
                if (size > Nal.MAX_BYTES) {
                    return false;
                }
                byte[] block = in.readNBytes((int) size);
                if (!scouting) {
                    readBlock(new ByteArrayInputStream(block), block.length < size, out);
                }
            }
            default -> {
                if (inClusters && id <= 0xFFFFFF && size > MAX_HEADER_BYTES) {
                    return false;
                }
                if (inClusters && id == TIMESTAMP) {
                    clusterTicks = (double) Ebml.unsigned(content(size));
                } else if (inClusters || !readHeaderElement(id, size)) {
                    InputFile.discard(in, size);
                }
            }
        }
        return true;
    }

    private void startCluster() throws IOException {
        inClusters = true;
        clusterTicks = Double.NaN;
        if (hasTracks || scouting) {
            return;
        }
        rest = new RereadableFile(file, in);
        in = rest.isCopy() ? rest.open() : in;
        try (MatroskaReader scout = new MatroskaReader(rest.open(), file)) {
            scout.scouting = true;
            scout.inClusters = rest.isCopy();
            Queue<DeliveredUnit> none = new ArrayDeque<>();
            boolean more = true;
            while (more) {
                more = scout.readBatch(none);
            }
            video = scout.video;
            nanosPerTick = scout.nanosPerTick;
            hasTracks = true;
        }
    }

    /** Returns false if the element is of no interest. */
    private boolean readHeaderElement(int id, long size) throws IOException {
        if (id == TRACK_ENTRY) {
            described = new MatroskaTrack();
        } else if (id == TIMESTAMP_SCALE) {
            nanosPerTick = Ebml.unsigned(content(size));
        } else if (MatroskaTrack.wants(id)) {
            described.put(id, content(size));
            video = !video.isH264() && described.isVideo() ? described : video;
        } else {
            return described.enter(id);
        }
        return true;
    }

    private void readBlock(ByteArrayInputStream block, boolean cutShort, Queue<DeliveredUnit> out) throws IOException {
        if (frames == 0) {
            video.requireReadable(info.name());
            info.display = video.display();
            info.rate.state(video.period());
        }
        double seconds;
        long[] sizes;
        try {
            if (Ebml.variableInteger(block, false) != video.number()) {
                return;
            }
            short ticks = (short) (Ebml.nextByte(block) << 8 | Ebml.nextByte(block));
            seconds = nanosPerTick > 0 ? (clusterTicks + ticks) * nanosPerTick / 1e9 : Double.NaN;
            sizes = frameSizes(block, Ebml.nextByte(block) >> 1 & 3);
        } catch (EOFException tooShort) {
            return;
        }
        for (int i = 0; i < sizes.length && block.available() > 0; i++) {
            byte[] stored = block.readNBytes((int) Math.max(0, Math.min(sizes[i], block.available())));
            ByteBuffer frame = ByteBuffer.allocate(video.stripped().length + stored.length);
            double shown = i == 0 ? seconds : seconds + i * video.period();
            Delivery delivery = new Delivery(frames++, shown, splices, 0, cutShort && block.available() == 0);
            video.format.split(frame.put(video.stripped()).put(stored).flip(), delivery, out);
        }
    }

    /** The sizes of the frames in a block (10.3); the last one takes all that is left. */
    private static long[] frameSizes(ByteArrayInputStream block, int lacing) throws IOException {
        long[] sizes = new long[lacing == 0 ? 1 : 1 + Ebml.nextByte(block)];
        for (int i = 0; i < sizes.length - 1; i++) {
            if (lacing == XIPH_LACING) {
                for (int part = 0xFF; part == 0xFF; sizes[i] += part) {
                    part = Ebml.nextByte(block);
                }
            } else if (lacing == FIXED_LACING) {
                sizes[i] = block.available() / sizes.length;
            } else {
                sizes[i] = i == 0 ? Ebml.variableInteger(block, false) : sizes[i - 1] + Ebml.signedInteger(block);
            }
        }
        sizes[sizes.length - 1] = Long.MAX_VALUE;
        return sizes;
    }

    private byte[] content(long size) throws IOException {
        if (size > MAX_HEADER_BYTES) {
            throw new InputException(info.name() + ": the Matroska track list is damaged");
        }
        return in.readNBytes((int) size);
    }

    private void skipToCluster() throws IOException {
        int window = 0;
        while (window != CLUSTER && (window != TRACKS || hasTracks)) {
            window = window << 8 | Ebml.nextByte(in);
        }
        readElement(window, Ebml.variableInteger(in, false), new ArrayDeque<>());
    }

    @Override
    public void close() throws IOException {
        in.close();
        if (rest != null) {
            rest.close();
        }
    }
}
