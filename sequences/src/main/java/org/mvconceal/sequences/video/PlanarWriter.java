package org.mvconceal.sequences.video;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.OutputFile;

/** Raw I420, or Y4M, which is the same with headers. Only raw video can change its size. */
final class PlanarWriter implements VideoWriter {
    private final Path file;
    private final FrameRate rate;
    private final Display display;
    private final boolean y4m;
    private final OutputFile out;
    private @Nullable PictureSize size;

    PlanarWriter(Path file, FrameRate rate, Display display, Collection<Path> inputs) {
        this.file = file;
        this.rate = rate;
        this.display = display;
        y4m = VideoFiles.hasExtension(file, ".y4m") || InputFile.isStandardStream(file);
        out = OutputFile.create(file, inputs);
    }

    @Override
    public void write(Picture picture) {
        if (y4m) {
            out.write(headers(PictureSize.of(picture)).getBytes(StandardCharsets.US_ASCII));
        }
        for (int component = 0; component < 3; component++) {
            Plane plane = picture.plane(component);
            for (int y = 0; y < plane.height(); y++) {
                out.write(plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    private String headers(PictureSize next) {
        String frame = Y4mReader.FRAME + "\n";
        if (size == null) {
            size = next;
            String aspect = display.sampleWidth() == 0 ? "1:1" : display.sampleWidth() + ":" + display.sampleHeight();
            char scan = switch (display.scan()) {
                case PROGRESSIVE -> 'p';
                case TOP_FIELD_FIRST -> 't';
                case BOTTOM_FIELD_FIRST -> 'b';
            };
            String range = display.range() == Display.Range.FULL ? "FULL" : "LIMITED";
            return Y4mReader.SIGNATURE + " W" + next.width() + " H" + next.height() + " F" + rate.numerator() + ":"
                    + rate.denominator() + " I" + scan + " A" + aspect + " C420mpeg2 XCOLORRANGE=" + range + "\n"
                    + frame;
        }
        if (!size.equals(next)) {
            throw new InputException(file + ": the picture size changes from " + size + " to " + next
                    + ", which Y4M cannot hold; write .yuv or .png");
        }
        return frame;
    }

    @Override
    public void commit() {
        out.commit();
    }

    @Override
    public void close() {
        out.close();
    }
}
