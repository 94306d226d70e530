package org.mvconceal.workbench.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
    /** By frame of the original, the number of its picture. */
    private final Map<Integer, Integer> numbers = new HashMap<>();

    private final BitSet wanted = new BitSet();
    private final BitSet surplus = new BitSet();
    /** By number, the pictures that the decoder gave before their turn. */
    private final Map<Integer, Picture> early = new HashMap<>();

    private Picture shown;
    private int read;
    private int counted;

    PlacedView(VideoReader reader, Placement placement, Alignment alignment) {
        this.reader = reader;
        this.placement = placement;
        for (int picture = 0; picture < placement.pictures(); picture++) {
            int own = placement.frameOf(picture);
            int frame = own == Placement.SURPLUS ? own : alignment.frameOf(own);
            surplus.set(picture, frame < 0);
            if (frame >= 0 && frame < alignment.frames()) {
                numbers.put(frame, picture);
                wanted.set(picture);
            }
        }
        shown = Picture.allocate(reader.size().width(), reader.size().height());
        shown.fillGrey(0, 0, shown.width(), shown.height(), GREY);
    }

    ExternalPicture at(int frame) throws IOException {
        Tally counts = new Tally().add(Sum.EXTERNAL, 1);
        Integer number = numbers.get(frame);
        if (number == null) {
            counts.add(Sum.DROPPED, 1);
        } else {
            shown = picture(number);
            counts.add(Sum.DOUBTFUL, placement.isDoubtful(number) ? 1 : 0);
        }
        int passed = surplus.nextClearBit(read);
        counts.add(Sum.SURPLUS, surplus.get(counted, passed).cardinality());
        counted = passed;
        return new ExternalPicture(shown, counts);
    }

    private Picture picture(int number) throws IOException {
        for (; read <= number; read++) {
            Picture picture = reader.next();
            if (picture == null) {
                throw new InputException("a decoder's output has shrunk since it was read");
            }
            if (wanted.get(read)) {
                early.put(read, picture);
            }
        }
        return Objects.requireNonNull(early.remove(number));
    }

    Placement placement() {
        return placement;
    }

    void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
