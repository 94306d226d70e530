package org.mvconceal.workbench.output;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.sequences.video.VideoWriter;

/** A video file for each view, named as JMVC names them. */
public final class ViewWriters implements AutoCloseable {
    private final Map<Integer, VideoWriter> writers = new TreeMap<>();

    public ViewWriters(Path name, List<Integer> views, FrameRate rate, Collection<Path> inputs) {
        this(name, views, rate, Display.UNSTATED, inputs);
    }

    /**
     * Starts the files: {@code out.yuv} for one view, and {@code out_0.yuv} and so on for several.
     *
     * @param inputs files that must not be overwritten
     */
    public ViewWriters(Path name, List<Integer> views, FrameRate rate, Display display, Collection<Path> inputs) {
        try {
            for (int view : views) {
                writers.put(
                        view,
                        VideoWriter.create(
                                views.size() == 1 ? name : VideoFiles.ofView(name, view), rate, display, inputs));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Writes a picture, if its view is one of those given. */
    public void write(int view, Picture picture) {
        VideoWriter writer = writers.get(view);
        if (writer != null) {
            writer.write(picture);
        }
    }

    public void commit() {
        writers.values().forEach(VideoWriter::commit);
    }

    @Override
    public void close() {
        writers.values().forEach(VideoWriter::close);
    }
}
