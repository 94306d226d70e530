package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.picture.PictureStructure;

/** Joins the two fields of a frame in one unit (3.30, 3.31), and makes a frame of a field that comes alone. */
final class FieldPairer {
    /** The units read ahead of a field. */
    private static final int WINDOW = 32;

    /** How many frames may be lost before one that takes frame_num round to zero. */
    private static final int LOST_BEFORE_WRAP = 2;

    private final Consumer<AccessUnit> next;
    private final Guesses guesses;
    private final List<AccessUnit> ahead = new ArrayList<>();
    private @Nullable AccessUnit previous;

    /**
     * That of the latest pair; and whether all reference pairs of the stream, which frame_num ties together, had it.
     */
    private @Nullable FieldRhythm rhythm;

    private boolean steady = true;
    private @Nullable FieldRhythm nonReferenceRhythm;
    private double secondsBetweenFields;
    private boolean damaged;

    FieldPairer(Consumer<AccessUnit> next, Guesses guesses) {
        this.next = next;
        this.guesses = guesses;
    }

    void accept(AccessUnit unit) {
        ahead.add(unit);
        while (ahead.size() > WINDOW || !ahead.isEmpty() && !header(0).structure.isField()) {
            release();
        }
    }

    void finish() {
        while (!ahead.isEmpty()) {
            release();
        }
    }

    private SliceHeader header(int index) {
        return ahead.get(index).header;
    }

    private void release() {
        AccessUnit unit = ahead.get(0);
        if (previous != null && !previous.isOfOneStreamWith(unit)) {
            rhythm = null;
            steady = true;
            nonReferenceRhythm = null;
        }
        if (unit.header.structure.isField()) {
            if (mayPair(0) && !areOfTwoFrames()) {
                join(unit, ahead.remove(1));
            } else {
                unit = alone(unit);
            }
        }
        damaged |= unit.firstSlice().header.firstMb > 0;
        ahead.remove(0);
        previous = unit;
        next.accept(unit);
    }

    /** Whether the standard makes a frame of a field and the one after it. */
    private boolean mayPair(int index) {
        if (index + 1 >= ahead.size()) {
            return false;
        }
        AccessUnit a = ahead.get(index);
        AccessUnit b = ahead.get(index + 1);
        for (CodedSlice slice : b.allSlices()) {
            List<CodedSlice> view = a.slices.get(slice.header.viewIndex);
            if (view != null && !view.get(0).header.sps.sameSize(slice.header.sps)) {
                return false;
            }
        }
        return a.header.structure.isField()
                && b.header.structure == a.header.structure.opposite()
                && b.frameNum == a.frameNumAfter()
                && (a.reference || !b.reference)
                && !b.idr
                && !b.header.resetsNumbering()
                && a.header.mayShareAStreamWith(b.header);
    }

    /** B frames in a row share their frame_num, so after a loss the halves of two can look like one. */
    private boolean areOfTwoFrames() {
        FieldRhythm coming = nextReferencePair();
        FieldRhythm usual = rhythm != null ? rhythm : coming;
        return !ahead.get(0).reference
                && usual != null
                && steady
                && (coming == null || coming.isLike(usual))
                && usual.separates(header(0), header(1))
                && !isHabitOfNonReferences(FieldRhythm.of(header(0), header(1)));
    }

    /** Whether the last pair that was no reference had that rhythm, or the next two that follow a reference have it. */
    private boolean isHabitOfNonReferences(FieldRhythm own) {
        if (nonReferenceRhythm != null) {
            return own.isLike(nonReferenceRhythm);
        }
        return IntStream.range(2, ahead.size())
                        .filter(i -> !ahead.get(i).reference && ahead.get(i - 1).reference && mayPair(i))
                        .limit(2)
                        .filter(i -> own.isLike(FieldRhythm.of(header(i), header(i + 1))))
                        .count()
                == 2;
    }

    private @Nullable FieldRhythm nextReferencePair() {
        for (int i = 1; i < ahead.size() && ahead.get(i).isOfOneStreamWith(ahead.get(0)); i++) {
            if (ahead.get(i).reference && mayPair(i) && !header(i).resetsNumbering()) {
                return FieldRhythm.of(header(i), header(i + 1));
            }
        }
        return null;
    }

    private void join(AccessUnit first, AccessUnit second) {
        FieldRhythm own = FieldRhythm.of(first.header, second.header);
        if (!first.header.resetsNumbering()) {
            steady &= rhythm == null || !first.reference || !rhythm.first().reference || own.isLike(rhythm);
            rhythm = first.reference || rhythm == null ? own : rhythm;
        }
        nonReferenceRhythm = first.reference ? nonReferenceRhythm : own;
        double seconds = second.seconds() - first.seconds();
        secondsBetweenFields = Double.isNaN(seconds) ? secondsBetweenFields : seconds;
        damaged |= second.firstSlice().header.firstMb > 0;
        first.secondField = second.header;
        first.secondsBetweenFields = seconds;
        first.addSlicesOf(second);
    }

    private AccessUnit alone(AccessUnit field) {
        SliceHeader header = field.header;
        FieldRhythm coming = nextReferencePair();
        FieldRhythm usual = rhythm != null
                ? rhythm
                : coming != null
                        ? coming
                        : new FieldRhythm(header, header.sps.order().type() == 2 ? 0 : 1);
        boolean isFirst = header.structure == usual.first().structure || field.idr || header.resetsNumbering();
        LoneField lone = new LoneField(ahead, field.idr ? new FieldRhythm(header, usual.distance()) : rhythm, coming);
        if (lone.shiftsTheFramesAfterIt()
                || lone.isOneOfMany()
                || !damaged && (lone.isMarkedAlone() || isFirst && ahead.size() == 1)) {
            guesses.add(Guess.UNPAIRED_FIELD, 1);
            field.unpaired = true;
            rhythm = null;
            return field;
        }
        damaged = true;
        if (isFirst) {
            field.bottomMinusTop =
                    header.structure == PictureStructure.TOP_FIELD ? usual.distance() : -usual.distance();
            return field;
        }
        SliceHeader lost = usual.headerBefore(header);
        lost.idr = wasIdr(lost);
        lost.type = lost.idr ? SliceType.I : lost.type;
        AccessUnit frame = new AccessUnit(lost);
        frame.reference = field.reference;
        frame.secondField = header;
        frame.secondsLate = secondsBetweenFields;
        frame.addSlicesOf(field);
        return frame;
    }

    /** The second field of an IDR frame is no IDR picture, and its numbers could also have come round to zero. */
    private boolean wasIdr(SliceHeader lost) {
        if (!lost.reference || lost.frameNum != 0 || lost.pocLsb != 0) {
            return false;
        }
        if (previous == null) {
            return true;
        }
        int skipped = -previous.frameNumAfter() - (previous.reference ? 1 : 0) & lost.sps.maxFrameNum() - 1;
        boolean countFalls =
                lost.sps.order().type() == 0 && PictureOrderCounter.advance(lost, previous.header.earliestLsb()) <= 0;
        return skipped > LOST_BEFORE_WRAP
                || countFalls
                || skipped > 0 && lost.sequenceSetsSeen > previous.header.sequenceSetsSeen;
    }
}
