package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.container.SequenceOutline.PictureNumbers;
import org.mvconceal.sequences.container.ViewFile.Coded;
import org.mvconceal.sequences.userio.InputFile;

/**
 * Interleaves a file per view into one stream, in the view order of the subset SPS. Pictures are matched by their
 * order counts, so the views stay aligned when a file has lost some.
 */
final class ViewFilesReader extends BatchReader {
    /** The longest run of pictures that one file may lack and still be matched up. */
    private static final int LOOK_AHEAD = 64;

    private final List<ViewFile> views = new ArrayList<>();

    ViewFilesReader(List<Path> files) throws IOException {
        super(InputFile.name(files.get(0)));
        try {
            for (Path file : files) {
                ViewFile view = new ViewFile(file);
                views.add(view);
                view.start();
            }
            sortViews();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void sortViews() {
        views.sort(Comparator.comparingInt(ViewFile::viewId));
        ViewFile base = views.get(0);
        if (base.viewId() != Nal.BASE_VIEW) {
            throw new InputException(base.name() + ": none of the files given with it holds the base view");
        }
        for (int i = 1; i < views.size(); i++) {
            ViewFile view = views.get(i);
            if (view.viewId() == views.get(i - 1).viewId()) {
                String which = view.viewId() == Nal.BASE_VIEW ? "a base view" : "view " + view.viewId();
                throw new InputException(views.get(i - 1).name() + " and " + view.name() + " both hold " + which
                        + "; files given together must be the views of one MVC stream");
            }
            view.inheritParameterSets(base);
            if (view.viewOrder() < 0) {
                throw new InputException(view.name() + ": its view " + view.viewId() + " is not in its subset SPS");
            }
        }
        views.sort(Comparator.comparingInt(ViewFile::viewOrder));
    }

    @Override
    boolean readBatch(Queue<DeliveredUnit> out) throws IOException {
        ViewFile leader = null;
        PictureNumbers now = null;
        for (ViewFile view : views) {
            Coded next = view.peek(0);
            if (next != null && (leader == null || now == null || comesFirst(view, next.id(), leader, now))) {
                leader = view;
                now = next.id();
            }
        }
        if (now == null) {
            return false;
        }
        List<List<DeliveredUnit>> units = new ArrayList<>();
        for (ViewFile view : views) {
            Coded next = view.peek(0);
            if (next != null && next.id().sameInstant(now)) {
                units.add(view.take().stream()
                        .map(unit -> new DeliveredUnit(unit, Delivery.UNKNOWN))
                        .toList());
            }
        }
        Nal.join(units, out);
        return true;
    }

    /** A file is behind another if it reaches the other's next picture sooner than the other reaches its own. */
    private static boolean comesFirst(ViewFile view, PictureNumbers next, ViewFile other, PictureNumbers otherNext)
            throws IOException {
        for (int ahead = 0; ahead < LOOK_AHEAD; ahead++) {
            if (holds(other, ahead, next)) {
                return false;
            }
            if (holds(view, ahead, otherNext)) {
                return true;
            }
        }
        return next.frameNum() < otherNext.frameNum();
    }

    private static boolean holds(ViewFile view, int ahead, PictureNumbers id) throws IOException {
        Coded picture = view.peek(ahead);
        return picture != null && picture.id().sameInstant(id);
    }

    @Override
    public void close() throws IOException {
        for (ViewFile view : views) {
            view.close();
        }
    }
}
