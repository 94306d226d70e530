package org.mvconceal.workbench.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.VideoReader;
import org.mvconceal.workbench.align.Alignment;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;

/** Reads one view of another decoder's output by frame: it holds the last picture in each hole, and grey before any. */
final class PlacedView {
    private static final int GREY = 128;

    private final VideoReader reader;
    private final Placement placement;
    private final Alignment alignment;
    private Picture shown;
    private int next;

    PlacedView(VideoReader reader, Placement placement, Alignment alignment) {
        this.reader = reader;
        this.placement = placement;
        this.alignment = alignment;
        shown = Picture.allocate(reader.size().width(), reader.size().height());
        shown.fillGrey(0, 0, shown.width(), shown.height(), GREY);
    }

    ExternalPicture at(int frame) throws IOException {
        Tally counts = new Tally().add(Sum.EXTERNAL, 1);
        boolean given = false;
        for (; next < placement.pictures() && originalFrame(next) <= frame; next++) {
            Picture picture = reader.next();
            if (picture == null) {
                throw new InputException("a decoder's output has shrunk since it was read");
            }
            if (originalFrame(next) < 0) {
                counts.add(Sum.SURPLUS, 1);
            } else {
                shown = picture;
                given = true;
                counts.add(Sum.DOUBTFUL, placement.isDoubtful(next) ? 1 : 0);
            }
        }
        return new ExternalPicture(shown, counts.add(Sum.DROPPED, given ? 0 : 1));
    }

    /** Negative for a picture that is left out. */
    private int originalFrame(int picture) {
        int own = placement.frameOf(picture);
        return own == Placement.SURPLUS ? own : alignment.frameOf(own);
    }

    void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
