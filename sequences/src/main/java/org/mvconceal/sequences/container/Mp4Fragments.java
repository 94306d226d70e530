package org.mvconceal.sequences.container;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jcodec.containers.mp4.boxes.TrackExtendsBox;
import org.jcodec.containers.mp4.boxes.TrackFragmentBaseMediaDecodeTimeBox;
import org.jcodec.containers.mp4.boxes.TrackFragmentHeaderBox;
import org.jcodec.containers.mp4.boxes.TrunBox;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.container.Mp4File.Atom;

/** Walks one track's samples in the moof boxes of a fragmented file (ISO/IEC 14496-12, 8.8). */
final class Mp4Fragments {
    private static final int DEFAULT_BASE_IS_MOOF = 0x20000;
    private static final int MAX_SAMPLES_PER_FRAGMENT = 1 << 20;

    private final Mp4File file;
    private final int trackId;
    private final Map<Integer, TrackExtendsBox> defaults = new HashMap<>();
    private final Queue<Mp4Sample> samples = new ArrayDeque<>();
    private long position;
    private long time;

    /** The fragments go on from {@code time}, where the movie's own samples end. */
    Mp4Fragments(Mp4File file, Atom movie, int trackId, long time) throws IOException {
        this.file = file;
        this.trackId = trackId;
        this.time = time;
        Atom extension = file.find(movie, "mvex");
        position = extension == null ? file.size() : movie.end();
        for (Atom atom : extension == null ? List.<Atom>of() : file.children(extension)) {
            if (atom.type().equals("trex")) {
                TrackExtendsBox track = file.parse(atom, TrackExtendsBox::new);
                defaults.put(track.getTrackId(), track);
            }
        }
    }

    @Nullable
    Mp4Sample next() throws IOException {
        while (samples.isEmpty()) {
            Atom atom = file.atomAt(position, file.size());
            // A fragment's index that reaches the end of the file has lost its data.
            if (atom == null || atom.end() == file.size()) {
                return null;
            }
            position = atom.end();
            long data = atom.start();
            for (Atom child : atom.type().equals("moof") ? file.children(atom) : List.<Atom>of()) {
                data = child.type().equals("traf") ? readTrack(child, atom.start(), data) : data;
            }
        }
        return samples.poll();
    }

    /** Queues the samples if they are this track's. Takes, and returns, the position where the data so far ends. */
    private long readTrack(Atom fragment, long moofStart, long dataEnd) throws IOException {
        TrackFragmentHeaderBox header = file.parse(file.require(fragment, "tfhd"), TrackFragmentHeaderBox::new);
        TrackExtendsBox track = defaults.get(header.getTrackId());
        if (track == null) {
            return dataEnd;
        }
        boolean wanted = header.getTrackId() == trackId;
        long implicitBase = (header.getFlags() & DEFAULT_BASE_IS_MOOF) != 0 ? moofStart : dataEnd;
        long base = header.isBaseDataOffsetAvailable() ? header.getBaseDataOffset() : implicitBase;
        int size =
                header.isDefaultSampleSizeAvailable() ? header.getDefaultSampleSize() : track.getDefaultSampleBytes();
        int duration = header.isDefaultSampleDurationAvailable()
                ? header.getDefaultSampleDuration()
                : track.getDefaultSampleDuration();
        int description = header.isSampleDescriptionIndexAvailable()
                ? header.getSampleDescriptionIndex()
                : track.getDefaultSampleDescriptionIndex();
        long offset = base;
        for (Atom atom : file.children(fragment)) {
            if (wanted && atom.type().equals("tfdt")) {
                time = file.parse(atom, TrackFragmentBaseMediaDecodeTimeBox::new)
                        .getBaseMediaDecodeTime();
            } else if (atom.type().equals("trun")) {
                TrunBox run = file.parse(atom, TrunBox::new);
                if (run.getSampleCount() + samples.size() > Math.min(MAX_SAMPLES_PER_FRAGMENT, file.size())) {
                    throw file.error("an MP4 fragment is damaged: it claims " + run.getSampleCount() + " samples");
                }
                offset = run.isDataOffsetAvailable() ? base + run.getDataOffset() : offset;
                for (int i = 0; i < run.getSampleCount(); i++) {
                    long bytes = run.isSampleSizeAvailable() ? run.getSampleSize(i) : Integer.toUnsignedLong(size);
                    if (wanted) {
                        int delay =
                                run.isSampleCompositionOffsetAvailable() ? (int) run.getSampleCompositionOffset(i) : 0;
                        samples.add(new Mp4Sample(offset, bytes, description, time, delay));
                        time += run.isSampleDurationAvailable() ? run.getSampleDuration(i) : duration;
                    }
                    offset += bytes;
                }
            }
        }
        return offset;
    }
}
