package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jcodec.containers.mp4.boxes.MediaHeaderBox;
import org.jcodec.containers.mp4.boxes.TrackHeaderBox;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.container.Mp4File.Atom;

/** An H.264 or MVC track of an MP4 file, sample by sample. */
final class Mp4Track {
    /** The fields of a VisualSampleEntry, which come before its boxes. */
    private static final int VISUAL_ENTRY_BYTES = 78;

    private final Mp4File file;
    private final List<Atom> descriptions;
    private final Mp4SampleTable table;
    private final Atom movie;
    private final int id;
    private final int ticksPerSecond;
    private @Nullable Mp4Fragments fragments;
    private @Nullable Mp4Sample next;
    private SampleFormat format = new SampleFormat();
    private int description = -1;
    /** Samples do not overlap, so a track that claims more bytes than the file has is damaged from there on. */
    private long bytesLeft;

    Mp4Track(Mp4File file, Atom movie, Atom track) throws IOException {
        this.file = file;
        this.movie = movie;
        descriptions = descriptions(file, track);
        table = new Mp4SampleTable(file, file.require(track, "mdia", "minf", "stbl"));
        id = file.parse(file.require(track, "tkhd"), TrackHeaderBox::new).getTrackId();
        ticksPerSecond = Math.max(
                1,
                file.parse(file.require(track, "mdia", "mdhd"), MediaHeaderBox::new)
                        .getTimescale());
        bytesLeft = file.size();
        advance();
    }

    /** The sample entries of any track; their types name the codec. */
    static List<Atom> descriptions(Mp4File file, Atom track) throws IOException {
        Atom list = file.find(track, "mdia", "minf", "stbl", "stsd");
        return list == null ? List.of() : file.children(list.skip(8));
    }

    /** When the next sample is decoded; infinite at the end. */
    double nextSeconds() {
        return next == null ? Double.POSITIVE_INFINITY : (double) next.time() / ticksPerSecond;
    }

    /** The units of the next sample, after the parameter sets if its description is a new one. */
    List<byte[]> read() throws IOException {
        List<byte[]> units = new ArrayList<>();
        if (next == null) {
            return units;
        }
        int wanted = Math.max(0, Math.min(descriptions.size() - 1, next.description() - 1));
        if (wanted != description) {
            description = wanted;
            format = new SampleFormat();
            for (String type : List.of("avcC", "mvcC")) {
                Atom record = file.find(descriptions.get(wanted).skip(VISUAL_ENTRY_BYTES), type);
                if (record != null) {
                    format.addRecord(file.content(record));
                }
            }
            units.addAll(format.parameterSets());
        }
        ByteBuffer sample = file.read(next.offset(), next.size());
        bytesLeft -= Math.max(1, sample.remaining());
        format.split(sample, units);
        advance();
        return units;
    }

    private void advance() throws IOException {
        next = bytesLeft > 0 ? table.next() : null;
        if (next == null && bytesLeft > 0) {
            if (fragments == null) {
                fragments = new Mp4Fragments(file, movie, id, table.time());
            }
            next = fragments.next();
        }
    }
}
