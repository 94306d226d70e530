package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.picture.PictureStructure;

/** The signs that a field without a partner was sent that way, as the standard allows, and has not lost it. */
final class LoneField {
    /** How many fields of one parity in a row show that the encoder sends no others. */
    private static final int MANY = 6;

    private final SliceHeader field;

    /** What follows it, up to the next reset of the numbering. */
    private final List<SliceHeader> later = new ArrayList<>();

    private final List<AccessUnit> units;
    private final @Nullable FieldRhythm before;
    private final @Nullable FieldRhythm after;

    /** Takes the field and the units that follow it, and the rhythms of the nearest pairs on either side. */
    LoneField(List<AccessUnit> units, @Nullable FieldRhythm before, @Nullable FieldRhythm after) {
        this.units = units;
        this.before = before;
        this.after = after;
        field = units.get(0).header;
        for (int i = 1;
                i < units.size()
                        && !units.get(i).idr
                        && !units.get(i - 1).header.resetsNumbering();
                i++) {
            later.add(units.get(i).header);
        }
    }

    /** Whether the next frame takes the partner's place in time, so that it starts with the other parity or count. */
    boolean shiftsTheFramesAfterIt() {
        if (before == null || later.isEmpty()) {
            return false;
        }
        boolean reversed =
                after != null && later.contains(after.first()) && after.first().structure != before.first().structure;
        return reversed || before.isInStep(field) && !before.isInStep(later.get(0));
    }

    /** Whether the stream shows fields of this parity alone. */
    boolean isOneOfMany() {
        return after == null
                && (before == null || field.idr)
                && units.stream().allMatch(unit -> unit.header.structure == field.structure)
                && (units.size() >= MANY || before == null);
    }

    /** Whether the headers mark fields by name, this one or long-term ones, and never name its partner. */
    boolean isMarkedAlone() {
        boolean byName = false;
        int since = 0;
        for (SliceHeader header : field.reference ? later : List.<SliceHeader>of()) {
            int frames = header.frameNum - field.frameNum & field.sps.maxFrameNum() - 1;
            if (frames < since) {
                break;
            }
            since = frames;
            if (names(header, since, field.structure.opposite())) {
                return false;
            }
            for (SliceHeader.Marking step : header.markings) {
                byName |= step.operation() == 1
                        ? step.picture() + 1 == difference(header, since, field.structure)
                        : step.operation() != 4 && step.operation() != 5;
            }
        }
        return byName;
    }

    /** Whether a marking or a list modification names a field so many frames back, or its frame. */
    private static boolean names(SliceHeader header, int frames, PictureStructure structure) {
        int difference = difference(header, frames, structure);
        for (SliceHeader.Marking step : header.markings) {
            if ((step.operation() == 1 || step.operation() == 3) && step.picture() + 1 == difference) {
                return true;
            }
        }
        for (int list = 0; list < 2; list++) {
            for (int behind : header.modifiedPicNumDifferences(list)) {
                if (behind == difference) {
                    return true;
                }
            }
        }
        return false;
    }

    /** CurrPicNum minus PicNum (8.2.4.1). */
    private static int difference(SliceHeader header, int frames, PictureStructure structure) {
        return header.structure.isField() ? 2 * frames + (header.structure == structure ? 0 : 1) : frames;
    }
}
