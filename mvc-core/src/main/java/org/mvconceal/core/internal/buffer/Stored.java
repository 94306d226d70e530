package org.mvconceal.core.internal.buffer;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;

/** The fields of a frame that are marked as used for short-term reference, or those marked for long-term reference. */
final class Stored {
    static final int SHORT_TERM = -1;

    final FrameStore store;
    final int frameNum;

    /** LongTermFrameIdx, or {@link #SHORT_TERM}. */
    final int longTermIndex;

    /** False for a frame of an intended gap, whose store is only a stand-in. */
    final boolean exists;

    /** Whether the store only stands in for a picture that never came. */
    boolean standsIn;

    /** A bit for each parity that is marked. */
    private int fields;

    /** Its one list entry of each structure, so that lists can tell stored frames apart by identity. */
    private final Map<PictureStructure, Reference> entries = new EnumMap<>(PictureStructure.class);

    Stored(FrameStore store, PictureStructure marked, int frameNum, int longTermIndex, boolean exists) {
        this.store = store;
        this.frameNum = frameNum;
        this.longTermIndex = longTermIndex;
        this.exists = exists;
        standsIn = !exists;
        fields = bits(marked);
    }

    private static int bits(PictureStructure structure) {
        return structure.isField() ? 1 << structure.parity() : 3;
    }

    /** Some of the same frame, marked in another way. */
    Stored as(PictureStructure marked, int newLongTermIndex) {
        Stored other = new Stored(store, marked, frameNum, newLongTermIndex, exists);
        other.standsIn = standsIn;
        return other;
    }

    boolean has(PictureStructure structure) {
        return (fields & bits(structure)) == bits(structure);
    }

    void add(Stored other) {
        fields |= other.fields;
    }

    void remove(PictureStructure field) {
        fields &= ~bits(field);
    }

    /** The list entry for a picture that it {@link #has}. */
    Reference reference(PictureStructure structure) {
        Reference entry = entries.get(structure);
        if (entry == null || entry.missing() != standsIn) {
            Reference.Term term = isLongTerm() ? Reference.Term.LONG_TERM : Reference.Term.SHORT_TERM;
            entry = new Reference(Objects.requireNonNull(store.picture(structure)), term, standsIn);
            entries.put(structure, entry);
        }
        return entry;
    }

    boolean isLongTerm() {
        return longTermIndex >= 0;
    }

    /** FrameNumWrap as seen from the picture with the given frame_num. */
    int frameNumWrap(int currentFrameNum, Sps sps) {
        return frameNum > currentFrameNum ? frameNum - sps.maxFrameNum() : frameNum;
    }
}
