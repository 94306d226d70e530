package org.mvconceal.workbench.external;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.process.ScratchDirectory;
import org.mvconceal.workbench.results.TrialName;

/** A decoder that is not ours, and which results list as a method. */
public sealed interface ExternalDecoder permits DecoderCommand, DecodedFiles {
    /** Writes the damaged stream. */
    interface Input {
        void writeTo(Path file) throws IOException;
    }

    /**
     * The files that hold a decoder's pictures.
     *
     * @param files by view id; a view that it lacks has none
     * @param printed what it said meanwhile
     * @param packets where in the input each picture of the base view came from; empty if it does not tell
     */
    record Output(Map<Integer, Path> files, String printed, List<ByteRange> packets) {}

    /** A part of the damaged stream. */
    record ByteRange(long start, long length) {}

    Dependencies dependencies();

    /** This decoder for one trial; {@code seeded} says whether seeds change that trial's loss. */
    default ExternalDecoder forTrial(TrialName name, boolean seeded) {
        return this;
    }

    /** Decodes a stream with these view ids, of which the first is the base view. */
    Output decode(Input input, List<Integer> views, ScratchDirectory scratch) throws IOException;
}
