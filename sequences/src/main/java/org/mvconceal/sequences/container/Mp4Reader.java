package org.mvconceal.sequences.container;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.mvconceal.sequences.container.Mp4File.Atom;

/** The first H.264 track of an MP4 or MOV file, joined by decoding time with the MVC tracks that hold further views. */
final class Mp4Reader extends BatchReader {
    /** Tracks with different clocks round the same instant differently. */
    private static final double SAME_INSTANT_SECONDS = 0.001;

    private static final int MAX_TRACKS = 64;

    private final Mp4File file;
    private final List<Mp4Track> tracks = new ArrayList<>();
    private long instants;
    private int splices;

    Mp4Reader(Mp4File file) throws IOException {
        super(file.name());
        this.file = file;
        try {
            findTracks();
            info.display = tracks.get(0).display();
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
        boolean encrypted = false;
        boolean otherVideo = false;
        for (Atom track : file.children(movie)) {
            List<Atom> descriptions = Mp4Track.descriptions(file, track);
            String codec = descriptions.isEmpty() ? "" : descriptions.get(0).type();
            if (descriptions.stream().anyMatch(entry -> entry.type().matches("encv|drmi"))) {
                encrypted = true;
            } else if (codec.matches("avc[1-4]") && !hasBase) {
                tracks.add(0, new Mp4Track(file, movie, track));
                hasBase = true;
            } else if (codec.matches("mvc[1-4]") && tracks.size() < MAX_TRACKS) {
                tracks.add(new Mp4Track(file, movie, track));
            } else if (!codec.isEmpty()) {
                others.add(codec);
                otherVideo |= file.find(track, "mdia", "minf", "vmhd") != null;
            }
        }
        if (tracks.isEmpty()) {
            throw encrypted ? Refusals.encrypted(file.name()) : Refusals.noTrack(file.name(), others, otherVideo);
        }
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        double now = tracks.stream().mapToDouble(Mp4Track::nextSeconds).min().orElseThrow();
        if (Double.isInfinite(now)) {
            return false;
        }
        List<Mp4Track> due = tracks.stream()
                .filter(track -> track.nextSeconds() <= now + SAME_INSTANT_SECONDS)
                .toList();
        double shown = due.get(0).nextShown();
        splices += due.get(0).passesSplice() ? 1 : 0;
        List<List<DeliveredUnit>> views = new ArrayList<>();
        for (Mp4Track track : due) {
            views.add(track.read(instants, shown, splices));
        }
        instants++;
        Nal.join(views, out);
        return true;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
