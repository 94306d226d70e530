package org.mvconceal.sequences.container;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.container.SequenceOutline.PictureNumbers;
import org.mvconceal.sequences.userio.InputFile;

/** The file of one view, picture by picture, with a look ahead. */
final class ViewFile implements Closeable {
    private final String name;
    private final NalSource source;
    private final List<Coded> pictures = new ArrayList<>();
    /** The units read since the last slice, and at the start the parameter sets. */
    private List<byte[]> pending = new ArrayList<>();

    private @Nullable SequenceOutline baseSequence;
    private @Nullable SequenceOutline subsetSequence;
    private byte @Nullable [] slice;
    private int viewId;

    /** A picture's slices with the units that come before them. */
    record Coded(PictureNumbers id, List<byte[]> units) {}

    ViewFile(Path file) throws IOException {
        name = InputFile.name(file);
        source = Streams.open(file);
    }

    /** Reads as far as the first slice. */
    void start() throws IOException {
        readToSlice();
        if (slice == null) {
            throw new InputException(name + ": holds no H.264 pictures");
        }
        viewId = Nal.viewOf(slice);
    }

    /** Parameter sets may be in the base view's file only. */
    void inheritParameterSets(ViewFile base) {
        subsetSequence = subsetSequence == null ? base.subsetSequence : subsetSequence;
    }

    String name() {
        return name;
    }

    int viewId() {
        return viewId;
    }

    int viewOrder() {
        return viewId == Nal.BASE_VIEW ? 0 : sequence().viewOrder(viewId);
    }

    /** The picture so many ahead, or null past the end. */
    @Nullable
    Coded peek(int ahead) throws IOException {
        while (pictures.size() <= ahead && slice != null) {
            readPicture(slice);
        }
        return ahead < pictures.size() ? pictures.get(ahead) : null;
    }

    List<byte[]> take() {
        return pictures.remove(0).units;
    }

    private void readPicture(byte[] first) throws IOException {
        Coded picture = new Coded(sequence().pictureOf(first), new ArrayList<>());
        long bytes = 0;
        while (slice != null && sequence().pictureOf(slice).equals(picture.id) && bytes < Nal.MAX_BYTES) {
            if (Nal.viewOf(slice) != viewId && (viewId == Nal.BASE_VIEW || Nal.viewOf(slice) == Nal.BASE_VIEW)) {
                throw new InputException(name + ": holds several views already; give it alone");
            }
            bytes += slice.length;
            picture.units.addAll(pending);
            picture.units.add(slice);
            pending = new ArrayList<>();
            readToSlice();
            if (!pending.isEmpty() && Nal.endsSequence(pending.get(0))) {
                picture.units.add(pending.remove(0));
                break;
            }
        }
        pictures.add(picture);
    }

    private void readToSlice() throws IOException {
        for (slice = source.next(); slice != null && !Nal.isSlice(slice); slice = source.next()) {
            pending.add(slice);
            if (Nal.type(slice) == Nal.SPS) {
                baseSequence = new SequenceOutline(slice);
            } else if (Nal.type(slice) == Nal.SUBSET_SPS) {
                subsetSequence = new SequenceOutline(slice);
            }
        }
    }

    private SequenceOutline sequence() {
        SequenceOutline sequence = viewId == Nal.BASE_VIEW ? baseSequence : subsetSequence;
        if (sequence == null) {
            throw new InputException(name + ": no sequence parameter set comes before its first picture");
        }
        return sequence;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
