package org.mvconceal.workbench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.workbench.align.AlignMode;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.TrialInput;

/** A stream to study, which may have to be made first. */
public interface StreamSource {
    String sequence();

    /** The name of its encoder settings; empty for a stream that is given. */
    String encoding();

    /** The options that it is encoded with; empty for a stream that is given. */
    default String encoderOptions() {
        return "";
    }

    /**
     * Everything but our code that determines its pictures and their originals; known without making the stream. Stored
     * trials are found by it, so a new setting must leave it as it is wherever that setting is not used.
     */
    String key(Fingerprints fingerprints);

    /** The user's files that it reads. */
    List<Path> files();

    /** Makes the stream unless it exists. */
    TrialInput obtain(Fingerprints fingerprints) throws IOException;

    default AlignMode alignMode() {
        return AlignMode.AUTO;
    }

    /** A stream that exists already. */
    record Given(String sequence, TrialInput input, AlignMode alignMode) implements StreamSource {
        @Override
        public String encoding() {
            return "";
        }

        @Override
        public String key(Fingerprints fingerprints) {
            StreamFiles stream = input.stream();
            List<String> settings = Stream.of(
                            input.frames() == TrialInput.ALL_FRAMES ? "" : "frames=" + input.frames(),
                            input.geometry().isEmpty() ? "" : "geometry=" + geometryKey(input.geometry(), fingerprints),
                            stream.rtpStream() == 0 ? "" : "rtp-stream=" + stream.rtpStream(),
                            stream.timestamps() ? "" : "timestamps=false",
                            alignMode == AlignMode.AUTO ? "" : "align=" + alignMode)
                    .filter(setting -> !setting.isEmpty())
                    .toList();
            return Fingerprints.key(fingerprints.of(stream.inputs()), fingerprints.of(input.originals()), settings);
        }

        @Override
        public List<Path> files() {
            List<Path> files = new ArrayList<>(input.stream().inputs());
            files.addAll(input.originals());
            files.addAll(TrialInput.geometryFile(input.geometry()));
            return files;
        }

        @Override
        public TrialInput obtain(Fingerprints fingerprints) {
            return input;
        }
    }

    /** A geometry by its file's content, or else by its name. */
    static String geometryKey(String geometry, Fingerprints fingerprints) {
        List<Path> file = TrialInput.geometryFile(geometry);
        return file.isEmpty() ? geometry : fingerprints.of(file.get(0));
    }
}
