package org.mvconceal.workbench.align;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The frame of the original that each decoded picture shows. A frame that none shows is missing. */
public final class Alignment {
    private static final int MOST_RANGES_NAMED = 20;

    private final int[] places;
    private final int frames;
    private final boolean overruns;
    private final List<Doubt> doubts;
    private final @Nullable String objection;
    private final BitSet missing = new BitSet();
    private final BitSet surplus = new BitSet();

    /**
     * An alignment of that many frames.
     *
     * @param places each picture's frame, or a negative number; the last may lie beyond the frames
     */
    Alignment(int[] places, int frames, boolean overruns, List<Doubt> doubts, @Nullable String objection) {
        this.places = places;
        this.frames = frames;
        this.overruns = overruns;
        this.doubts = doubts;
        this.objection = objection;
        missing.set(0, places.length == 0 ? 0 : frames);
        for (int picture = 0; picture < places.length; picture++) {
            if (places[picture] < 0) {
                surplus.set(picture);
            } else {
                missing.clear(places[picture]);
            }
        }
    }

    /** Picture n at frame n, for that many frames. */
    public static Alignment byPosition(int frames) {
        return new Alignment(new int[0], frames, false, List.of(), null);
    }

    /** The number of frames to score, the missing ones among them. */
    public int frames() {
        return frames;
    }

    /** The number of decoded pictures that it takes to fill them. */
    public int pictures() {
        return isByPosition() ? frames : places.length;
    }

    /** The frame that a decoded picture shows; negative for a surplus picture. */
    public int frameOf(int picture) {
        if (isByPosition()) {
            return picture;
        }
        return picture < places.length ? places[picture] : frames;
    }

    /** Whether no frame is missing and no picture is surplus. */
    public boolean isByPosition() {
        return missing.isEmpty() && surplus.isEmpty();
    }

    /** Whether the original ends before the decoded pictures and the frame limit do. */
    public boolean overruns() {
        return overruns;
    }

    /** Why no score should rest on this alignment, if it is unsure. */
    public Optional<String> objection() {
        return Optional.ofNullable(objection);
    }

    /** What it does and what it guesses, a sentence each; none if it plainly pairs the pictures by position. */
    public List<String> findings() {
        List<String> lines = new ArrayList<>();
        int start = missing.nextClearBit(0);
        BitSet later = (BitSet) missing.clone();
        later.clear(0, start);
        if (start > 0) {
            lines.add(are("frame", missing.get(0, start)) + " missing at the start, and scored as grey");
        }
        if (!later.isEmpty()) {
            lines.add(are("frame", later) + " missing; the last picture is held there");
        }
        if (!surplus.isEmpty()) {
            lines.add(are("decoded picture", surplus) + " surplus, and left out");
        }
        if (objection != null) {
            lines.add("the alignment is unsure, and the scores rest on its best guess: " + objection);
        } else if (!doubts.isEmpty() && !isByPosition()) {
            lines.add("in " + frames(doubts) + " the pictures fit elsewhere too, so their places are a guess;"
                    + " that moves psnr_y by less than " + Aligner.TOLERANCE_DB + " dB");
        }
        return lines;
    }

    /** Such as {@code frames 3-5, 19}. */
    static String frames(List<Doubt> doubts) {
        BitSet frames = new BitSet();
        doubts.forEach(doubt -> frames.set(doubt.first(), doubt.last() + 1));
        return named("frame", frames);
    }

    private static String are(String noun, BitSet numbers) {
        return named(noun, numbers) + (numbers.cardinality() == 1 ? " is" : " are");
    }

    private static String named(String noun, BitSet numbers) {
        List<String> ranges = new ArrayList<>();
        int first = numbers.nextSetBit(0);
        while (first >= 0 && ranges.size() < MOST_RANGES_NAMED) {
            int end = numbers.nextClearBit(first);
            ranges.add(end == first + 1 ? Integer.toString(first) : first + "-" + (end - 1));
            first = numbers.nextSetBit(end);
        }
        String rest =
                first < 0 ? "" : " and " + numbers.get(first, numbers.length()).cardinality() + " more";
        return noun + (numbers.cardinality() == 1 ? " " : "s ") + String.join(", ", ranges) + rest;
    }
}
