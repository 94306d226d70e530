package org.mvconceal.core.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.sequences.InputException;

/** Which pictures predict from which: all pictures of all views, in decoding order. */
public record PredictionStructure(List<CodedPicture> pictures) {
    public PredictionStructure {
        pictures = List.copyOf(pictures);
    }

    /** A pattern in time, crossed with the dependencies between views, over that many frames. */
    public static PredictionStructure of(Gop gop, ViewLayout layout, int frames) {
        GroupPlanner planner = new GroupPlanner(gop, layout);
        List<CodedPicture> pictures = new ArrayList<>();
        for (int last = -1; last < frames - 1; ) {
            last = Math.min(planner.nextKeyFrame(), frames - 1);
            pictures.addAll(planner.nextGroup(last));
        }
        return new PredictionStructure(pictures);
    }

    /** The view ids in coding order. */
    public List<Integer> views() {
        return pictures.stream().map(picture -> picture.id().view()).distinct().toList();
    }

    /** One more than the last frame number. */
    public int frames() {
        return pictures.stream().mapToInt(p -> p.id().frame() + 1).max().orElse(0);
    }

    /** What keeps this from being an MVC stream, a line each; empty if nothing does. */
    public List<String> problems() {
        return StructureCheck.problems(this);
    }

    /** Throws an {@link InputException} with the first of the {@link #problems()}. */
    public void check() {
        List<String> problems = problems();
        if (!problems.isEmpty()) {
            throw new InputException(problems.get(0));
        }
    }

    /** A table in decoding order. In the lists, {@code f8} is frame 8 of the same view and {@code v2} is view 2. */
    public String toText() {
        StringBuilder text = new StringBuilder("frame view type anchor layer  list 0 | list 1\n");
        for (CodedPicture p : pictures) {
            String row = String.format(
                    Locale.ROOT,
                    "%5d %4d %4s %6s %5d  %s",
                    p.id().frame(),
                    p.id().view(),
                    p.type(),
                    p.anchor() ? "yes" : "no",
                    p.layer(),
                    listsOf(p));
            text.append(row.stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** A drawing with a row for each view, a column for each frame, and arrows from references to their users. */
    public String toSvg() {
        return new StructureDrawing(this).svg();
    }

    static String listsOf(CodedPicture picture) {
        return names(picture, 0) + (picture.list1().isEmpty() ? "" : " | " + names(picture, 1));
    }

    private static String names(CodedPicture picture, int list) {
        return picture.list(list).stream()
                .map(reference -> (reference.view() == picture.id().view() ? "" : "v" + reference.view())
                        + (reference.frame() == picture.id().frame() ? "" : "f" + reference.frame()))
                .collect(Collectors.joining(" "));
    }
}
