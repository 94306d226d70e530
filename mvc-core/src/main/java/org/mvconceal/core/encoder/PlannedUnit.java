package org.mvconceal.core.encoder;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.mvconceal.core.structure.CodedPicture;

/**
 * The pictures of one frame, in view order.
 *
 * @param neededLater the frames up to this one in decoding order that later ones predict from
 */
record PlannedUnit(int frame, List<CodedPicture> pictures, Set<Integer> neededLater) {
    /** Splits pictures in decoding order; {@code carried} are the frames that must outlive them all. */
    static List<PlannedUnit> split(List<CodedPicture> pictures, int views, Collection<Integer> carried) {
        List<PlannedUnit> units = new ArrayList<>();
        Set<Integer> needed = new TreeSet<>(carried);
        for (int end = pictures.size(); end > 0; end -= views) {
            List<CodedPicture> unit = pictures.subList(end - views, end);
            int frame = unit.get(0).id().frame();
            units.add(new PlannedUnit(frame, List.copyOf(unit), Set.copyOf(needed)));
            unit.forEach(picture -> picture.references().forEach(reference -> needed.add(reference.frame())));
            needed.remove(frame);
        }
        Collections.reverse(units);
        return units;
    }

    boolean usesBetweenViews(CodedPicture picture) {
        return pictures.stream().anyMatch(other -> other.references().contains(picture.id()));
    }
}
