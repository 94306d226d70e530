package org.mvconceal.core.encoder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.video.VideoReader;

/** Reads the views in step, and holds each frame, padded to whole macroblocks, until its turn comes. */
final class SourceFrames {
    /** What the coarse search reads beyond the picture. */
    private static final int MARGIN = 16;

    private final List<? extends VideoReader> readers;
    private final List<Integer> codingOrder;
    private final List<Integer> ids;
    private final Map<Integer, List<Picture>> waiting = new HashMap<>();
    private int limit;
    private int count;

    /** The readers are in order of view id. */
    SourceFrames(List<? extends VideoReader> readers, List<Integer> codingOrder, int maxFrames) {
        this.readers = readers;
        this.codingOrder = codingOrder;
        ids = codingOrder.stream().sorted().toList();
        limit = maxFrames;
        VideoReader first = readers.get(0);
        for (int i = 1; i < readers.size(); i++) {
            VideoReader other = readers.get(i);
            if (!other.size().equals(first.size())) {
                throw new InputException("view " + ids.get(i) + " is " + other.size() + ", but view " + ids.get(0)
                        + " is " + first.size() + "; all views must have one size");
            }
            int a = Math.min(limit, first.frameCount().orElse(-1));
            int b = Math.min(limit, other.frameCount().orElse(-1));
            if (a != b && a >= 0 && b >= 0) {
                throw a < b ? endsEarly(0, a, i) : endsEarly(i, b, 0);
            }
        }
    }

    private InputException endsEarly(int shorter, int frames, int longer) {
        return new InputException("view " + ids.get(shorter) + " ends after " + frames + " frames, but view "
                + ids.get(longer) + " goes on; to encode what they share, give --frames " + frames);
    }

    /** Returns the frame or, if it is earlier, the input's last. */
    int readUpTo(int frame) {
        while (count <= frame && count < limit) {
            readFrame();
        }
        if (count == 0) {
            throw new InputException("the input has no pictures");
        }
        return Math.min(frame, count - 1);
    }

    private void readFrame() {
        List<Picture> pictures = new ArrayList<>();
        List<Boolean> found = new ArrayList<>();
        for (VideoReader reader : readers) {
            int width = reader.size().width();
            int height = reader.size().height();
            Picture picture = Picture.allocate(width + 15 & -16, height + 15 & -16, MARGIN);
            try {
                found.add(reader.read(picture.crop(0, 0, width, height)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            pad(picture.luma(), width, height);
            pad(picture.cb(), width / 2, height / 2);
            pad(picture.cr(), width / 2, height / 2);
            pictures.add(picture);
        }
        if (!found.contains(true)) {
            limit = count;
        } else if (found.contains(false)) {
            throw endsEarly(found.indexOf(false), count, found.indexOf(true));
        } else {
            waiting.put(
                    count++,
                    codingOrder.stream()
                            .map(id -> pictures.get(ids.indexOf(id)))
                            .toList());
        }
    }

    private static void pad(Plane plane, int width, int height) {
        for (int y = 0; y < height; y++) {
            plane.fill(width, y, plane.width() - width, 1, plane.get(width - 1, y));
        }
        for (int y = height; y < plane.height(); y++) {
            plane.paste(plane.crop(0, height - 1, plane.width(), 1), 0, y);
        }
        plane.extendEdges();
    }

    /** A frame that has been read, in view order; it can be taken once. */
    List<Picture> take(int frame) {
        return Objects.requireNonNull(waiting.remove(frame));
    }
}
