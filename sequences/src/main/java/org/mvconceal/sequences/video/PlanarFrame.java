package org.mvconceal.sequences.video;

import java.io.IOException;
import java.io.InputStream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** Reads the planes of one picture after another, as raw and Y4M files store them. */
final class PlanarFrame {
    private final String name;
    private final PictureSize stored;
    private final boolean mono;
    private byte[] buffer = new byte[0];
    private int pictures;

    PlanarFrame(String name, PictureSize stored, boolean mono) {
        this.name = name;
        this.stored = stored;
        this.mono = mono;
    }

    int bytes() {
        return mono ? stored.width() * stored.height() : stored.bytes();
    }

    /** Returns false if the stream ends before the picture's first byte. */
    boolean read(InputStream in, Picture target) throws IOException {
        if (buffer.length == 0) {
            buffer = new byte[bytes()];
        }
        int length = in.readNBytes(buffer, 0, buffer.length);
        if (length == 0) {
            return false;
        }
        if (length < buffer.length) {
            throw cutShort(pictures);
        }
        requireSize(target, stored.even());
        unpack(0, stored.width(), target.luma());
        int chromaStart = stored.width() * stored.height();
        for (int component = 1; component <= 2; component++) {
            Plane plane = target.plane(component);
            if (mono) {
                plane.fill(0, 0, plane.width(), plane.height(), 128);
            } else {
                unpack(chromaStart + (component - 1) * (length - chromaStart) / 2, (stored.width() + 1) / 2, plane);
            }
        }
        pictures++;
        return true;
    }

    InputException cutShort(int picture) {
        return new InputException(
                name + ": ends inside picture " + picture + "; it is cut short, or its pictures are not " + stored);
    }

    static void requireSize(Picture target, PictureSize size) {
        if (target.width() != size.width() || target.height() != size.height()) {
            throw new IllegalArgumentException("cannot read " + size + " into a picture of " + PictureSize.of(target));
        }
    }

    private void unpack(int start, int stride, Plane plane) {
        for (int y = 0; y < plane.height(); y++) {
            System.arraycopy(buffer, start + y * stride, plane.samples(), plane.index(0, y), plane.width());
        }
    }
}
