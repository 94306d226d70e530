package org.mvconceal.workbench.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoReader;

/** A stream's views as videos. Read them in step: a picture is kept until its view's reader takes it. */
final class DecodedViews {
    private final Path file;
    private final StreamSummary summary;
    private final PictureReader pictures;
    private final Map<Integer, Deque<Picture>> waiting = new HashMap<>();

    private DecodedViews(Path file, StreamSummary summary, PictureReader pictures) {
        this.file = file;
        this.summary = summary;
        this.pictures = pictures;
    }

    /** A reader for each view, in order of id. */
    static List<VideoReader> open(Path file) throws IOException {
        StreamFiles stream = new StreamFiles(List.of(file));
        DecodedViews views =
                new DecodedViews(file, StreamSummary.of(stream), new PictureReader(stream, new DecoderOptions()));
        return views.summary.viewIds().stream().map(views::reader).toList();
    }

    private boolean read(Deque<Picture> queue, Picture target) throws IOException {
        while (queue.isEmpty()) {
            OutputPicture output = pictures.next();
            if (output == null) {
                return false;
            }
            if (output.isDamaged() || !PictureSize.of(output.picture()).equals(summary.size())) {
                throw new InputException(file + (output.isDamaged() ? " is damaged" : " changes its size")
                        + " at frame " + output.frame() + "; 'mvconceal decode' makes a video of it");
            }
            Deque<Picture> ofView = waiting.get(output.view());
            if (ofView != null) {
                ofView.add(output.picture());
            }
        }
        target.paste(queue.remove(), 0, 0);
        return true;
    }

    private VideoReader reader(int view) {
        Deque<Picture> queue = new ArrayDeque<>();
        waiting.put(view, queue);
        return new VideoReader() {
            @Override
            public PictureSize size() {
                return summary.size();
            }

            @Override
            public OptionalInt frameCount() {
                return OptionalInt.of(summary.frames());
            }

            @Override
            public FrameRate frameRate() {
                return summary.frameRate();
            }

            @Override
            public List<String> warnings() {
                return view == summary.viewIds().get(0) ? summary.warnings() : List.of();
            }

            @Override
            public boolean read(Picture target) throws IOException {
                return DecodedViews.this.read(queue, target);
            }

            @Override
            public void close() throws IOException {
                if (waiting.remove(view) != null && waiting.isEmpty()) {
                    pictures.close();
                }
            }
        };
    }
}
