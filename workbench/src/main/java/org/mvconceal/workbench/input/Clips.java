package org.mvconceal.workbench.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.sequences.video.VideoReader;

/** Views of one size, read in step: YUV, Y4M, numbered PNGs or streams. An MVC stream gives all its views. */
public final class Clips implements Closeable {
    private static final int SIGNATURE_BYTES = 9;

    private final List<VideoReader> views = new ArrayList<>();
    private final List<Path> names = new ArrayList<>();

    private Clips() {}

    /**
     * Opens videos in view order; a pattern such as {@code cam_%d.yuv} stands for all its matches.
     *
     * @param size the size that they must have, or null if the first states its own
     */
    public static Clips open(List<Path> files, @Nullable PictureSize size) throws IOException {
        Clips clips = new Clips();
        try {
            for (Path file : VideoFiles.views(files)) {
                clips.add(file, size != null || clips.views.isEmpty() ? size : clips.size());
            }
            return clips;
        } catch (IOException | RuntimeException e) {
            clips.close();
            throw e;
        }
    }

    private void add(Path file, @Nullable PictureSize size) throws IOException {
        List<VideoReader> readers = isStream(file) ? DecodedViews.open(file) : List.of(VideoReader.open(file, size));
        views.addAll(readers);
        names.addAll(Collections.nCopies(readers.size(), file));
        if (size != null && isStream(file) && !readers.get(0).size().equals(size)) {
            throw new InputException(
                    file + ": its pictures are " + readers.get(0).size() + ", not " + size);
        }
    }

    /** Whether a file is compressed video. Raw samples can look like anything, so their extensions are trusted. */
    public static boolean isStream(Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!Files.isRegularFile(file) || name.matches("(?s).*\\.(yuv|i420|raw|y4m|png)")) {
            return false;
        }
        if (name.matches("(?s).*\\.(h?264|avc|mvc|jsv|jvt|26l|mp4|m4v|mov|mkv|ts|m2ts|mts|rtp|avi|dav|pcap|pcapng)")) {
            return true;
        }
        try (InputStream in = InputFile.open(file)) {
            if (new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1)
                    .matches("(?s)YUV4MPEG2|.PNG.*")) {
                return false;
            }
        }
        try (PacketReader packets = PacketReader.open(file)) {
            return packets.next() != null;
        } catch (InputException notAStream) {
            return false;
        }
    }

    public List<VideoReader> views() {
        return Collections.unmodifiableList(views);
    }

    /** The file that a view comes from. */
    public Path name(int view) {
        return names.get(view);
    }

    public PictureSize size() {
        return views.get(0).size();
    }

    /** The number of pictures in the shortest view. A pipe does not tell, and counts as endless. */
    public int length() {
        return views.stream()
                .mapToInt(view -> view.frameCount().orElse(Integer.MAX_VALUE))
                .min()
                .orElseThrow();
    }

    public List<String> warnings() {
        return views.stream().flatMap(view -> view.warnings().stream()).toList();
    }

    /** The next picture of every view; empty once any of them has ended. */
    public List<Picture> next() throws IOException {
        List<Picture> pictures = new ArrayList<>();
        for (VideoReader view : views) {
            Picture picture = view.next();
            if (picture == null) {
                return List.of();
            }
            pictures.add(picture);
        }
        return pictures;
    }

    @Override
    public void close() throws IOException {
        for (VideoReader view : views) {
            view.close();
        }
    }
}
