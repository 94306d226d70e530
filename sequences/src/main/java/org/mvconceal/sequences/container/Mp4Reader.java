package org.mvconceal.sequences.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.mvconceal.sequences.container.Mp4File.Atom;
import org.mvconceal.sequences.internal.text.Spelling;

/** The first H.264 track of an MP4 or MOV file, joined by decoding time with the MVC tracks that hold further views. */
final class Mp4Reader extends BatchReader {
    /** Tracks with different clocks round the same instant differently. */
    private static final double SAME_INSTANT_SECONDS = 0.001;

    private static final int MAX_TRACKS = 64;

    private final Mp4File file;
    private final List<Mp4Track> tracks = new ArrayList<>();

    Mp4Reader(Mp4File file) throws IOException {
        this.file = file;
        try {
            findTracks();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private void findTracks() throws IOException {
        Atom movie = file.find(file.root(), "moov");
        if (movie == null) {
            throw file.error("the MP4 index (moov box) is missing; the file is cut short, or was never finished");
        }
        List<String> others = new ArrayList<>();
        boolean hasBase = false;
        for (Atom track : file.children(movie)) {
            List<Atom> descriptions = Mp4Track.descriptions(file, track);
            String codec = descriptions.isEmpty() ? "" : descriptions.get(0).type();
            if (codec.matches("avc[1-4]") && !hasBase) {
                tracks.add(0, new Mp4Track(file, movie, track));
                hasBase = true;
            } else if (codec.matches("mvc[1-4]") && tracks.size() < MAX_TRACKS) {
                tracks.add(new Mp4Track(file, movie, track));
            } else if (!codec.isEmpty()) {
                others.add(codec);
            }
        }
        if (tracks.isEmpty()) {
            throw file.error("has no H.264 track"
                    + (others.isEmpty() ? "" : ", only " + Spelling.quote(String.join(", ", others))));
        }
    }

    @Override
    boolean readBatch(Queue<byte[]> out) throws IOException {
        double now = tracks.stream().mapToDouble(Mp4Track::nextSeconds).min().orElseThrow();
        if (Double.isInfinite(now)) {
            return false;
        }
        List<List<byte[]>> views = new ArrayList<>();
        for (Mp4Track track : tracks) {
            if (track.nextSeconds() <= now + SAME_INSTANT_SECONDS) {
                views.add(track.read());
            }
        }
        Nal.join(views, out);
        return true;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
