package org.mvconceal.core.encoder;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.VideoReader;

/**
 * Encodes one view as H.264, or several as MVC, into an Annex B stream. Inputs are paired with views in order of view
 * id. Bad input and impossible settings throw an {@link org.mvconceal.sequences.InputException}.
 */
public final class Encoder {
    private Encoder() {}

    /**
     * Encodes video of any length. The stream's header states a level, which depends on the bit rate, so the slices
     * wait in a temporary file and {@code out} is written at the end.
     *
     * @param listener gets every picture on the calling thread, frame by frame in display order
     */
    public static EncodeSummary encode(
            EncoderSettings settings,
            List<? extends VideoReader> views,
            OutputStream out,
            Consumer<EncodedPicture> listener)
            throws IOException {
        Pipeline pipeline = new Pipeline(settings, views);
        try (FileChannel spool = FileChannel.open(
                Files.createTempFile("mvconceal", ".slices"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            OutputStream slices = new BufferedOutputStream(Channels.newOutputStream(spool));
            StreamAssembler stream = pipeline.run(slices, listener);
            slices.flush();
            EncodeSummary summary = stream.writeOpening(out);
            Channels.newInputStream(spool.position(0)).transferTo(out);
            return summary;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Encodes pictures at hand, a list for each view, at 25 a second unless the settings say otherwise. */
    public static byte[] encode(EncoderSettings settings, List<List<Picture>> views) {
        return encode(settings, views, picture -> {});
    }

    /** As {@link #encode(EncoderSettings, List)}, with a listener. */
    public static byte[] encode(
            EncoderSettings settings, List<List<Picture>> views, Consumer<EncodedPicture> listener) {
        ByteArrayOutputStream slices = new ByteArrayOutputStream();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<VideoReader> readers = views.stream().map(VideoReader::of).toList();
        try {
            new Pipeline(settings, readers).run(slices, listener).writeOpening(out);
            slices.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
