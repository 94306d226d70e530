package org.mvconceal.concealment.restore;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.mvconceal.core.conceal.PictureWindow;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.Picture;

/** Moves with the window, and keeps what is known of the pictures' errors from one position to the next. */
final class Restore implements Restorer {
    /** A picture may predict from this many earlier frames of its view. */
    private static final int MOST_REFERENCES = 16;

    private final RestoreSettings settings;

    /** In display order: those that have been shown and may still be references, and then the window's. */
    private final Map<DecodedPicture, WindowPicture> pictures = new LinkedHashMap<>();

    private final LinkChoice links;
    private final Function<FilterTerms, Picture> filter;

    /** Whether it works on fields, as it does while any frame in the window was coded as two. */
    private boolean inFields;

    Restore(RestoreSettings settings, Function<FilterTerms, Picture> filter) {
        this.settings = settings;
        this.filter = filter;
        links = new LinkChoice(settings);
    }

    @Override
    public int window() {
        return settings.window();
    }

    @Override
    public int step() {
        return settings.window() / 2;
    }

    @Override
    public void restore(PictureWindow window) {
        boolean fields = window.pictures().stream().anyMatch(DecodedPicture::isFieldPair);
        DecodedPicture first = window.pictures().get(0);
        int heightMbs = first.heightMbs() / (fields ? 2 : 1);
        pictures.keySet()
                .removeIf(other ->
                        other.widthMbs() != first.widthMbs() || other.heightMbs() != heightMbs || fields != inFields);
        inFields = fields;
        List<DecodedPicture> due = window.pictures().subList(0, window.due());
        // A picture is worked on in two windows. The first and the last have only one, which must do for both, unless
        // speed comes first.
        boolean once = !pictures.containsKey(parts(due.get(due.size() - 1)).get(0));
        window.pictures()
                .forEach(frame -> parts(frame).forEach(part -> pictures.computeIfAbsent(part, WindowPicture::new)));
        ErrorTracer tracer = new ErrorTracer(pictures.values(), settings.intra());
        List<WindowPicture> reached = tracer.trace();
        List<PictureLink> evidence = links.choose(List.copyOf(pictures.values()), tracer::find, window);
        if (!reached.isEmpty()) {
            new WindowSolver(reached, evidence, window)
                    .solve(settings, once && settings.rounds() > 1 ? 2 * settings.rounds() : settings.rounds());
        }
        finish(due, window);
        pictures.values().forEach(WindowPicture::leaveWindow);
        due.forEach(frame -> show(frame, window));
        forgetOldPictures();
    }

    /** All are filtered before any is final, as each reads its neighbours. */
    private void finish(List<DecodedPicture> frames, PictureWindow window) {
        List<WindowPicture> due = frames.stream()
                .flatMap(frame -> parts(frame).stream())
                .map(part -> Objects.requireNonNull(pictures.get(part)))
                .toList();
        Picture[] samples = new Picture[due.size()];
        window.inParallel(
                samples.length,
                i -> samples[i] = settings.filter() && !due.get(i).isClean()
                        ? filter.apply(links.terms(due.get(i)))
                        : due.get(i).corrected());
        for (int i = 0; i < samples.length; i++) {
            due.get(i).show(samples[i]);
        }
    }

    private List<DecodedPicture> parts(DecodedPicture frame) {
        return inFields
                ? List.of(frame.field(PictureStructure.TOP_FIELD), frame.field(PictureStructure.BOTTOM_FIELD))
                : List.of(frame);
    }

    private void show(DecodedPicture frame, PictureWindow window) {
        Picture out = null;
        for (DecodedPicture part : parts(frame)) {
            WindowPicture picture = Objects.requireNonNull(pictures.get(part));

            if (picture.isClean()) {
                continue;
            }
            if (out == null) {
                out = Picture.allocate(frame.samples().width(), frame.samples().height());
                out.paste(frame.samples(), 0, 0);
            }
            pasteContaminated(
                    picture, inFields ? out.field(part.id().structure().parity()) : out);
        }
        if (out != null) {
            window.replace(frame, out);
        }
    }

    /** Samples that no loss reaches stay as they were decoded. */
    private static void pasteContaminated(WindowPicture picture, Picture out) {
        for (int y = 0; y < out.height(); y += 4) {
            int start = 0;
            for (int x = 0; x <= out.width(); x += 4) {
                if (x == out.width() || !picture.picture.isContaminated(x, y)) {
                    if (x > start) {
                        out.paste(picture.corrected().crop(start, y, x - start, 4), start, y);
                    }
                    start = x + 4;
                }
            }
        }
    }

    private void forgetOldPictures() {
        List<WindowPicture> shown =
                pictures.values().stream().filter(WindowPicture::isShown).toList();
        long tracks = shown.stream().map(WindowPicture::track).distinct().count();
        shown.stream()
                .limit(Math.max(0, shown.size() - MOST_REFERENCES * tracks))
                .forEach(old -> pictures.remove(old.picture));
    }
}
