package org.mvconceal.workbench.output;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.mvconceal.sequences.Picture;

/** Joins the views of each instant into one picture: in a row for up to four views, and in a square grid for more. */
public final class SideBySide implements BiConsumer<Integer, Picture> {
    private static final int MOST_IN_A_ROW = 4;
    private static final int BLACK = 16;

    private final Map<Integer, Deque<Picture>> waiting = new LinkedHashMap<>();
    private final Consumer<Picture> sink;

    public SideBySide(List<Integer> views, Consumer<Picture> sink) {
        views.forEach(view -> waiting.put(view, new ArrayDeque<>()));
        this.sink = sink;
    }

    @Override
    public void accept(Integer view, Picture picture) {
        Deque<Picture> queue = waiting.get(view);
        if (queue != null) {
            queue.add(picture);
        }
        if (waiting.values().stream().noneMatch(Deque::isEmpty)) {
            sink.accept(join(waiting.values().stream().map(Deque::remove).toList()));
        }
    }

    private static Picture join(List<Picture> views) {
        int count = views.size();
        int columns = count <= MOST_IN_A_ROW ? count : (int) Math.ceil(Math.sqrt(count));
        int width = views.stream().mapToInt(Picture::width).max().orElseThrow();
        int height = views.stream().mapToInt(Picture::height).max().orElseThrow();
        Picture all = Picture.allocate(columns * width, (count + columns - 1) / columns * height);
        all.fillGrey(0, 0, all.width(), all.height(), BLACK);
        for (int i = 0; i < count; i++) {
            all.paste(views.get(i), i % columns * width, i / columns * height);
        }
        return all;
    }
}
