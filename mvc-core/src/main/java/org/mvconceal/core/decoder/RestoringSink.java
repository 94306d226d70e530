package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.mvconceal.core.conceal.PictureWindow;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;

/** Holds a decoder's pictures back for a {@link Restorer}, and hands them on with its corrections. */
final class RestoringSink implements Consumer<OutputPicture> {
    private final Restorer restorer;
    private final Consumer<OutputPicture> sink;
    private final Supplier<Map<Integer, CameraPosition>> cameras;
    private final Helpers helpers;
    private final List<OutputPicture> waiting = new ArrayList<>();

    /** By view id: the picture handed on last, which a held picture repeats. */
    private final Map<Integer, OutputPicture> latest = new HashMap<>();

    RestoringSink(
            Restorer restorer,
            Consumer<OutputPicture> sink,
            Supplier<Map<Integer, CameraPosition>> cameras,
            Helpers helpers) {
        if (restorer.step() < 1 || restorer.step() > restorer.window()) {
            throw new InputException("a restorer's step must be from 1 to its window of " + restorer.window() + ", not "
                    + restorer.step());
        }
        this.restorer = restorer;
        this.sink = sink;
        this.cameras = cameras;
        this.helpers = helpers;
    }

    @Override
    public void accept(OutputPicture picture) {
        if (!picture.isHeld() && waiting.stream().anyMatch(other -> !other.isHeld() && !other.hasSizeOf(picture))) {
            finish();
        }
        while (!waiting.isEmpty() && picture.frame() - waiting.get(0).frame() >= restorer.window()) {
            int end = waiting.get(0).frame() + restorer.step();
            release((int)
                    waiting.stream().takeWhile(other -> other.frame() < end).count());
        }
        waiting.add(picture);
    }

    /** Hands on all that waits. */
    void finish() {
        release(waiting.size());
    }

    private void release(int count) {
        List<OutputPicture> due = waiting.subList(0, count);
        Window window = new Window(coded(waiting), coded(due).size());

        if (window.due > 0) {
            restorer.restore(window);
        }
        long nanos = window.watch.nanos() / Math.max(1, window.due);
        List<OutputPicture> leaving = List.copyOf(due);
        due.clear();
        for (OutputPicture picture : leaving) {
            OutputPicture last = latest.get(picture.view());
            OutputPicture shown = !picture.isHeld()
                    ? picture.restored(
                            window.replacements.getOrDefault(
                                    picture.decoded(), picture.decoded().samples()),
                            nanos)
                    : last != null && last.decoded() == picture.decoded() ? last.heldAt(picture.frame()) : picture;
            latest.put(picture.view(), shown);
            sink.accept(shown);
        }
    }

    private static List<DecodedPicture> coded(List<OutputPicture> pictures) {
        return pictures.stream()
                .filter(picture -> !picture.isHeld())
                .map(OutputPicture::decoded)
                .toList();
    }

    private final class Window implements PictureWindow {
        final List<DecodedPicture> pictures;
        final int due;
        final Stopwatch watch = new Stopwatch(false);
        final Map<DecodedPicture, Picture> replacements = new ConcurrentHashMap<>();

        Window(List<DecodedPicture> pictures, int due) {
            this.pictures = pictures;
            this.due = due;
        }

        @Override
        public List<DecodedPicture> pictures() {
            return pictures;
        }

        @Override
        public int due() {
            return due;
        }

        @Override
        public Optional<CameraPosition> camera(int view) {
            return Optional.ofNullable(cameras.get().get(view));
        }

        @Override
        public void replace(DecodedPicture picture, Picture samples) {
            if (!pictures.subList(0, due).contains(picture)
                    || samples.width() != picture.samples().width()
                    || samples.height() != picture.samples().height()) {
                throw new IllegalArgumentException("only a due picture can be replaced, by samples of its coded size");
            }
            replacements.put(picture, samples);
        }

        @Override
        public void inParallel(int count, IntConsumer task) {
            helpers.inParallel(count, task, watch);
        }
    }
}
