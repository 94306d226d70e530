package org.mvconceal.core.internal.syntax;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;

/** The parameter sets that have arrived. A set that cannot be used fails only the slices that ask for it. */
public final class ParameterSets {
    private static final int SUBSET = 32;
    private static final int LEVEL_BYTE = 3;

    private final @Nullable Sps[] sequences = new Sps[2 * SUBSET];
    private final @Nullable NalUnit[] sequenceUnits = new NalUnit[2 * SUBSET];
    private final @Nullable InputException[] refusals = new InputException[2 * SUBSET];
    private final @Nullable Pps[] pictures = new Pps[256];
    /** By id: the names of the subset sets of extensions other than MVC. */
    private final @Nullable String[] otherExtensions = new String[SUBSET];

    private final Set<String> skipped = new TreeSet<>();
    private List<Sps.ViewDependency> views = List.of();
    private int sequenceSetsSeen;

    /** Thrown for a slice whose parameter set has not arrived yet. */
    public static final class MissingException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        MissingException(String set, int id) {
            super(set + " parameter set " + id + " is missing", null, false, false);
        }
    }

    /** Thrown for a slice of an extension that is not decoded. It is intact, and the base view does without it. */
    public static final class SkippedLayerException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        SkippedLayerException() {
            super(null, null, false, false);
        }
    }

    /** Takes in a unit and tells whether it was a parameter set. */
    public boolean offer(NalUnit nal) {
        if (nal.type() == NalUnit.PPS) {
            Pps pps = Pps.parse(nal);
            pictures[pps.id()] = pps;
            return true;
        }
        boolean subset = nal.type() == NalUnit.SUBSET_SPS;
        if (nal.type() != NalUnit.SPS && !subset) {
            return false;
        }
        int slot = SpsParser.id(nal) + (subset ? SUBSET : 0);
        sequenceSetsSeen += subset ? 0 : 1;
        String extension = subset ? SpsParser.otherExtension(nal) : null;
        if (subset) {
            otherExtensions[slot - SUBSET] = extension;
        }
        if (extension != null) {
            skipped.add("the stream also holds " + extension + ", which is not decoded");
        } else if (!subset || SpsParser.isMvc(nal)) {
            try {
                Sps sps = SpsParser.parse(nal);
                if (!sps.frameMbsOnly() && sequences[slot] != null && sequences[slot].frameMbsOnly()) {
                    rejectNearCopy(nal, sequenceUnits[slot]);
                }
                sequences[slot] = sps;
                sequenceUnits[slot] = nal;
                refusals[slot] = null;
                views = subset ? sps.views() : views;
            } catch (InputException e) {
                rejectNearCopy(nal, sequenceUnits[slot]);
                refusals[slot] = e;
            }
        }
        return true;
    }

    /** A set that really turns to a format that is not supported differs in more than its level and a byte. */
    private static void rejectNearCopy(NalUnit nal, @Nullable NalUnit earlier) {
        if (earlier == null || earlier.bytes().length != nal.bytes().length) {
            return;
        }
        int differences = 0;
        for (int i = 0; i < nal.bytes().length; i++) {
            differences += i != LEVEL_BYTE && nal.bytes()[i] != earlier.bytes()[i] ? 1 : 0;
        }
        if (differences <= 1) {
            throw new BitstreamException("a repeated sequence parameter set has a bit error");
        }
    }

    /** A line for each extension that the stream declares and that is left out. */
    public List<String> skippedLayers() {
        return List.copyOf(skipped);
    }

    /** The views of the latest subset set. */
    List<Sps.ViewDependency> views() {
        return views;
    }

    int sequenceSetsSeen() {
        return sequenceSetsSeen;
    }

    Pps picture(int id) {
        Pps pps = pictures[id];
        if (pps == null) {
            // The picture sets of an unsupported format may not even parse: name the format, not its symptom.
            for (InputException refusal : refusals) {
                if (refusal != null) {
                    throw refusal;
                }
            }
            throw new MissingException("picture", id);
        }
        return pps;
    }

    Sps sequence(int id, boolean subset) {
        int slot = subset ? id + SUBSET : id;
        if (subset && otherExtensions[id] != null) {
            throw new SkippedLayerException();
        }
        InputException refusal = refusals[slot];
        if (refusal != null) {
            throw refusal;
        }
        Sps sps = sequences[slot];
        if (sps == null) {
            throw new MissingException(subset ? "subset sequence" : "sequence", id);
        }
        return sps;
    }
}
