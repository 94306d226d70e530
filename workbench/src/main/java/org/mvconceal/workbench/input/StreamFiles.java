package org.mvconceal.workbench.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.internal.capture.SessionDescription;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.TemporaryFiles;

/**
 * One stream: a file in any container, JMVC's files of one view each, or {@code -} for standard input.
 *
 * @param rtpStream the stream to take from a packet capture, from 1; or 0 for the largest
 * @param sdp the session description that was named for a capture, or null
 * @param timestamps whether time stamps count as evidence of lost pictures
 */
public record StreamFiles(
        List<Path> files, int rtpStream, @Nullable Path sdp, boolean timestamps) {
    public StreamFiles {
        if (files.size() > 1 && (rtpStream != 0 || sdp != null)) {
            throw new InputException(files.get(1) + ": a choice of RTP stream or .sdp goes with one packet capture");
        }
    }

    public StreamFiles(List<Path> files) {
        this(files, 0, null, true);
    }

    public PacketReader open() throws IOException {
        return new PacketReader(
                files.size() == 1 ? Streams.open(files.get(0), rtpStream, sdp) : Streams.open(files), timestamps);
    }

    /** The files, and the session description that goes with them. */
    public List<Path> inputs() {
        Optional<Path> description =
                Optional.ofNullable(sdp).or(() -> files.stream().findFirst().flatMap(SessionDescription::beside));
        return Stream.concat(files.stream(), description.stream()).toList();
    }

    /** This stream in a form that can be opened again and again. */
    public StreamFiles repeatable() throws IOException {
        return new StreamFiles(
                repeatable(files),
                rtpStream,
                sdp == null ? null : repeatable(List.of(sdp)).get(0),
                timestamps);
    }

    /** The same names, with each pipe replaced by a temporary copy. */
    public static List<Path> repeatable(List<Path> names) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path name : names) {
            if (InputFile.isStandardStream(name)
                    || Files.exists(name) && !Files.isDirectory(name) && !InputFile.isSeekable(name)) {
                try (InputStream in = InputFile.open(name)) {
                    files.add(TemporaryFiles.spool(in, name));
                }
            } else {
                files.add(name);
            }
        }
        return files;
    }

    /** What results call this stream. */
    public String name() {
        Path named = TemporaryFiles.origin(files.get(0));
        return InputFile.isStandardStream(named) ? "stdin" : stem(named);
    }

    /** A file's name without its directory and extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w{1,5}$", "");
    }
}
