package org.mvconceal.core.encoder;

import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.GroupPlanner;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.sequences.InputException;

/** Hands out access units in decoding order, a few at a time, while the input's length is still unknown. */
interface Schedule {
    /**
     * The next access units; none at the end.
     *
     * @param readUpTo reads the input up to a frame, and returns that frame or, if it is earlier, the input's last
     */
    List<PlannedUnit> next(IntUnaryOperator readUpTo);

    static Schedule of(Gop gop, ViewLayout layout) {
        GroupPlanner planner = new GroupPlanner(gop, layout);
        return new Schedule() {
            private int planned = -1;

            @Override
            public List<PlannedUnit> next(IntUnaryOperator readUpTo) {
                int last = readUpTo.applyAsInt(planner.nextKeyFrame());
                if (last == planned) {
                    return List.of();
                }
                planned = last;
                List<CodedPicture> group = planner.nextGroup(last);
                return PlannedUnit.split(group, layout.views().size(), planner.carriedFrames());
            }
        };
    }

    static Schedule of(PredictionStructure structure) {
        Iterator<PlannedUnit> units = PlannedUnit.split(
                        structure.pictures(), structure.views().size(), List.of())
                .iterator();
        return readUpTo -> {
            if (!units.hasNext()) {
                return List.of();
            }
            PlannedUnit unit = units.next();
            int last = readUpTo.applyAsInt(unit.frame());
            if (last < unit.frame()) {
                throw new InputException(
                        "the structure has " + structure.frames() + " frames, but the input only " + (last + 1));
            }
            return List.of(unit);
        };
    }
}
