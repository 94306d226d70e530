package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jcodec.containers.mp4.boxes.MediaHeaderBox;
import org.jcodec.containers.mp4.boxes.TrackHeaderBox;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.container.Mp4File.Atom;
import org.mvconceal.sequences.video.Display;

/** An H.264 or MVC track of an MP4 file, sample by sample. */
final class Mp4Track {
    /** The fields of a VisualSampleEntry, which come before its boxes. */
    private static final int VISUAL_ENTRY_BYTES = 78;

    private static final int NCLX = 0x6E636C78;

    private final Mp4File file;
    private final List<Atom> descriptions;
    private final Mp4SampleTable table;
    private final Mp4Edits edits;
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
        edits = new Mp4Edits(file, movie, track, ticksPerSecond);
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

    /** When the next sample is shown, before any edit. */
    double nextShown() {
        return next == null ? Double.NaN : ((double) next.time() + next.delay()) / ticksPerSecond;
    }

    /** Whether the next sample follows a change of description or a boundary between edits. Asked once a sample. */
    boolean passesSplice() {
        return edits.passesBoundary(nextShown())
                || (next != null && description >= 0 && descriptionOf(next) != description);
    }

    private int descriptionOf(Mp4Sample sample) {
        return Math.max(0, Math.min(descriptions.size() - 1, sample.description() - 1));
    }

    /** What the first description says in its pasp and colr boxes. */
    Display display() throws IOException {
        Display display = Display.UNSTATED;
        for (Atom box : file.children(descriptions.get(0).skip(VISUAL_ENTRY_BYTES))) {
            ByteBuffer fields = file.read(box.body(), Math.min(16, box.end() - box.body()));
            if (box.type().equals("pasp") && fields.remaining() >= 8) {
                display = display.withAspect(fields.getInt(0), fields.getInt(4));
            } else if (box.type().equals("colr") && fields.remaining() >= 11 && fields.getInt(0) == NCLX) {
                display = display.withFullRange(fields.get(10) < 0);
            }
        }
        return display;
    }

    /** The units of the next sample, after the parameter sets if its description is a new one. */
    List<DeliveredUnit> read(long instant, double seconds, int splices) throws IOException {
        List<DeliveredUnit> units = new ArrayList<>();
        if (next == null) {
            return units;
        }
        if (descriptionOf(next) != description) {
            description = descriptionOf(next);
            format = new SampleFormat();
            for (String type : List.of("avcC", "mvcC")) {
                Atom record = file.find(descriptions.get(description).skip(VISUAL_ENTRY_BYTES), type);
                if (record != null) {
                    format.addRecord(file.content(record));
                }
            }
        }
        ByteBuffer sample = file.read(next.offset(), next.size());
        bytesLeft -= Math.max(1, sample.remaining());
        format.split(sample, new Delivery(instant, seconds, splices, 0, sample.remaining() < next.size()), units);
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
