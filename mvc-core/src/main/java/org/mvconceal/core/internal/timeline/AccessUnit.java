package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.picture.PictureStructure;

/**
 * The frames of one instant, received or inferred, with both fields where they are coded apart. Each stage of the
 * {@link Timeline} fills in its part.
 */
public final class AccessUnit {
    /** A header of the frame or of its first field; for a lost unit, one from close by. */
    public final SliceHeader header;

    public int frameNum;
    public boolean reference;
    public boolean idr;
    /** The header whose reference marking applies to the unit's lost pictures; null for the sliding window. */
    public @Nullable SliceHeader marking;
    /** As {@link #marking}, for the second field. In a received unit it is null only if that field did not arrive. */
    public @Nullable SliceHeader secondField;

    /** Whether the unit is one field for which the encoder sent no partner. */
    public boolean unpaired;

    /** BottomFieldOrderCnt minus TopFieldOrderCnt. */
    public int bottomMinusTop;

    /** How much later than the first field the second is stamped; zero or NaN if it has no stamp of its own. */
    double secondsBetweenFields;

    /** How much later than the frame its first slice is stamped, which is so where the first field is lost. */
    double secondsLate;

    /** False for the frames of a gap in frame_num that the encoder meant (8.2.5.2): they only fill the buffer. */
    public boolean exists = true;

    /** The picture order count, running on across resets. */
    public int time;
    /** The usual time from one picture to the next. */
    public int timeStep;
    /** The position in display order, from 0. */
    public int frame = -1;
    /** 0 for a picture that is later than all before it, else one more than the references around it. */
    public int layer;

    public List<ViewComponent> views = List.of();

    /** Whether {@link #frameNum} replaces a damaged one in the headers. */
    public boolean renumbered;

    /** Whether the pictures before it are from another stream, or there are none, although it is no IDR picture. */
    public boolean spliced;

    /** The numbers that frame_num skips before it, and the first of them. */
    int gap;

    int firstSkipped;

    /** How many pictures are seen to carry on from it after that gap. */
    int followers;

    /** Whether the stream allows that gap and shows no need of its frames; and whether nothing else could show one. */
    boolean gapMayBeMeant;

    boolean gapIsMeant;

    /** Whether it is the first to arrive of a stream that lacks only its IDR picture. */
    boolean followsLostIdr;

    @Nullable
    Tick tick;

    /** By view order index. */
    final SortedMap<Integer, List<CodedSlice>> slices = new TreeMap<>();
    /** Counts the resets of picture order: IDR pictures and marking operation 5. */
    int epoch;
    /** The reference pictures before this one in the epoch. */
    int ordinal;

    boolean pocKnown;
    int poc;
    /** Differs from {@link #poc} in a picture that resets the numbering. */
    int pocBeforeReset;

    AccessUnit(SliceHeader header) {
        this.header = header;
        frameNum = header.frameNum;
        reference = header.reference;
        idr = header.idr;
        marking = header;
    }

    static AccessUnit lost(SliceHeader near, int frameNum, boolean reference) {
        AccessUnit unit = new AccessUnit(near);
        unit.frameNum = frameNum;
        unit.reference = reference;
        unit.idr = false;
        unit.marking = null;
        return unit;
    }

    public boolean isLost() {
        return slices.isEmpty();
    }

    /** The pictures of each view in decoding order: a frame, or one or two fields. */
    public List<PictureStructure> structures() {
        PictureStructure first = (marking != null ? marking : header).structure;
        return first.isField() && !unpaired ? List.of(first, first.opposite()) : List.of(first);
    }

    /** The time stamp, or NaN. */
    double seconds() {
        return arrival().delivery().seconds() - secondsLate;
    }

    /** Takes in the slices of the second field, or of the first one if the header only stands in for that. */
    void addSlicesOf(AccessUnit field) {
        field.slices.forEach((view, more) ->
                slices.computeIfAbsent(view, index -> new ArrayList<>()).addAll(more));
    }

    CodedSlice firstSlice() {
        return Objects.requireNonNull(slices.get(slices.firstKey())).get(0);
    }

    Arrival arrival() {
        return firstSlice().arrival;
    }

    /** Whether nothing shows that another stream was joined on between two received units. */
    boolean isOfOneStreamWith(AccessUnit other) {
        return arrival().joins() == other.arrival().joins() && header.mayShareAStreamWith(other.header);
    }

    /** The number that the next picture counts on from. */
    int frameNumAfter() {
        return header.resetsNumbering() ? 0 : frameNum;
    }

    /** Whether some view lacks the slice with its first macroblock, which shows a loss without any parsing. */
    boolean lacksAStart() {
        for (ViewComponent view : views) {
            int first = Integer.MAX_VALUE;
            for (CodedSlice slice : view.slices()) {
                first = Math.min(first, slice.header.firstMb);
            }
            if (first > 0) {
                return true;
            }
        }
        return false;
    }

    /** The slices of all views, in view order. */
    List<CodedSlice> allSlices() {
        List<CodedSlice> all = new ArrayList<>();
        for (List<CodedSlice> view : slices.values()) {
            all.addAll(view);
        }
        return all;
    }

    long bytes() {
        long bytes = 0;
        for (CodedSlice slice : allSlices()) {
            bytes += slice.nal.bytes().length;
        }
        return bytes;
    }

    void setTick(Tick value) {
        tick = value;
        for (CodedSlice slice : allSlices()) {
            slice.tick = value;
        }
    }

    void setPoc(int value) {
        poc = value;
        pocBeforeReset = value;
        pocKnown = true;
    }
}
