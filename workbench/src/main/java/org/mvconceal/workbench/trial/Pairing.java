package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.align.AlignMode;
import org.mvconceal.workbench.align.Aligner;
import org.mvconceal.workbench.align.Alignment;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.OriginalCheck;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.input.TrialInput;

/** Pairs a stream's pictures with those of its originals: by position if the counts agree, or else by content. */
final class Pairing {
    private Pairing() {}

    /** Refuses originals that do not fit, and an alignment that is unsure; warns of whatever else it found. */
    static Alignment of(TrialInput input, StreamSummary summary, AlignMode mode, Consumer<String> warnings)
            throws IOException {
        Alignment alignment = Alignment.byPosition(Math.min(input.frames(), summary.frames()));
        if (input.originals().isEmpty()) {
            return alignment;
        }
        try (Clips originals = OriginalCheck.open(input, summary)) {
            originals.warnings().forEach(warnings);
            if (mode != AlignMode.OFF && originals.length() != summary.frames()) {
                alignment = Aligner.align(input.stream(), summary, originals, input.frames());
            }
            requireLength(originals, alignment, summary);
            List<String> mismatches = alignment.frameOf(0) == 0 ? OriginalCheck.mismatches(input, summary) : List.of();
            String name = input.stream().name();
            if (mode == AlignMode.AUTO && alignment.objection().isPresent()) {
                throw new InputException("cannot align the " + summary.frames() + " pictures of " + name + " with the "
                        + originals.length() + " of " + originals.name(0) + ": "
                        + mismatches.stream()
                                .findFirst()
                                .or(alignment::objection)
                                .orElseThrow()
                        + ". Check the original, or score the best guess with --align-anyway, or by position with"
                        + " --no-align (in an experiment, align = \"anyway\" or \"off\")");
            }
            mismatches.forEach(warnings);
            alignment.findings().forEach(line -> warnings.accept(name + ", aligned by content: " + line));
            warnOfSpareFrames(originals, alignment.frames(), input.frames(), warnings);
        }
        return alignment;
    }

    private static void requireLength(Clips originals, Alignment alignment, StreamSummary summary) {
        int length = originals.length();
        for (int view = 0; view < originals.views().size(); view++) {
            if ((alignment.overruns() || length < alignment.frames()) && length(originals, view) == length) {
                throw new InputException(originals.name(view) + " has " + length + " pictures, but the stream has "
                        + summary.frames() + (summary.frames() > length ? "" : " and runs past its end")
                        + "; check that it is the stream's source, or score a part with --frames " + length);
            }
        }
    }

    private static void warnOfSpareFrames(Clips originals, int scored, int limit, Consumer<String> warnings) {
        for (int view = 0; view < originals.views().size(); view++) {
            if (length(originals, view) > scored && limit > scored) {
                warnings.accept(
                        originals.name(view) + " has " + length(originals, view) + " pictures; only the stream's "
                                + scored + " are scored, since nothing shows whether pictures were lost after its end");
            }
        }
    }

    private static int length(Clips originals, int view) {
        return originals.views().get(view).frameCount().orElse(originals.length());
    }
}
