package org.mvconceal.core.structure;

import java.util.List;
import org.mvconceal.sequences.InputException;

/**
 * A pattern of prediction in time, the same for every view. Key pictures (I or P) come at a fixed distance, with B
 * pictures between them. An intra picture or the end of the sequence cuts a group short.
 *
 * @param size frames from one key picture to the next; 1 gives IPPP
 * @param intraPeriod frames from one anchor to the next; 0 for no anchor after the first
 * @param references the most temporal references in a list
 * @param maxLayers the most layers of B pictures; where a hierarchy would be deeper, its last layer is a chain
 */
public record Gop(Kind kind, int size, int intraPeriod, int references, int maxLayers) {
    public static final int MAX_SIZE = 256;
    public static final int MAX_REFERENCES = 16;

    private static final int ALL_LAYERS = 8;
    private static final int CUSTOMARY_INTRA_PERIOD = 15;

    /** How the B pictures between two key pictures are coded. */
    public enum Kind {
        /** Each from the two key pictures. */
        FLAT,
        /** The middle one first, then each half in the same way. */
        HIERARCHICAL,
        /**
         * As {@link #FLAT}, but a P picture predicts from the B picture before the last P (Tseng, section 3.5.3.1).
         * After an anchor it predicts from the anchor, which thus still stops errors.
         */
        RESILIENT
    }

    public Gop {
        require("the GOP size", size, kind == Kind.RESILIENT ? 2 : 1, MAX_SIZE);
        require("the intra period", intraPeriod, 0, Integer.MAX_VALUE);
        require("the number of references", references, 1, MAX_REFERENCES);
        require("the number of layers", maxLayers, 1, ALL_LAYERS);
        if (kind == Kind.RESILIENT && references > 1) {
            throw new InputException("the resilient structure isolates pictures by having one reference in a list");
        }
    }

    /** The most entries in a list, temporal and inter-view together (7.4.3, H.7.4.3). */
    static int longestList(int views) {
        return views == 2 ? MAX_REFERENCES / 2 : MAX_REFERENCES;
    }

    private static void require(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InputException(name + " must be from " + min + " to " + max + ", not " + value);
        }
    }

    /** IPPP with an intra picture every 15 frames. */
    public static Gop ippp() {
        return ibbp(0);
    }

    /** That many B pictures between key pictures, and an intra picture about every 15 frames. */
    public static Gop ibbp(int bPictures) {
        return new Gop(Kind.FLAT, bPictures + 1, customaryPeriod(bPictures), 1, ALL_LAYERS);
    }

    /** Tseng's variant of {@link #ibbp}. */
    public static Gop resilient(int bPictures) {
        return new Gop(Kind.RESILIENT, bPictures + 1, customaryPeriod(bPictures), 1, ALL_LAYERS);
    }

    /** Hierarchical B with an anchor at every key picture; a size of 1 is {@link #ippp}. */
    public static Gop hierarchical(int size) {
        return size == 1 ? ippp() : new Gop(Kind.HIERARCHICAL, size, size, 1, ALL_LAYERS);
    }

    private static int customaryPeriod(int bPictures) {
        return CUSTOMARY_INTRA_PERIOD + Math.floorMod(-CUSTOMARY_INTRA_PERIOD, Math.max(1, bPictures + 1));
    }

    public Gop withIntraPeriod(int frames) {
        return new Gop(kind, size, frames, references, maxLayers);
    }

    public Gop withReferences(int count) {
        return new Gop(kind, size, intraPeriod, count, maxLayers);
    }

    public Gop withMaxLayers(int count) {
        return new Gop(kind, size, intraPeriod, references, count);
    }

    /** The customary QP offset of each layer; the last one serves any deeper layer too. */
    public List<Integer> qpOffsets() {
        return kind == Kind.HIERARCHICAL ? List.of(0, 3, 4, 5, 6, 7, 8) : List.of(0, 2);
    }
}
