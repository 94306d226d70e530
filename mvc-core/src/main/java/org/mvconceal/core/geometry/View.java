package org.mvconceal.core.geometry;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One camera, and the views that it predicts from at anchor pictures and between them (H.7.4.2.1.4).
 *
 * @param id the view id, from 0 to 1023
 */
public record View(int id, CameraPosition position, References anchor, References nonAnchor) {
    /** The ids of the views in each reference picture list. */
    public record References(List<Integer> list0, List<Integer> list1) {
        public static final References NONE = new References(List.of(), List.of());

        public References {
            list0 = List.copyOf(list0);
            list1 = List.copyOf(list1);
        }

        /** Deals the views to list 0 and list 1 in turn, so that two of them allow bi-prediction. */
        public static References of(List<Integer> views) {
            return new References(everyOther(views, 0), everyOther(views, 1));
        }

        private static List<Integer> everyOther(List<Integer> views, int first) {
            return IntStream.range(0, views.size())
                    .filter(i -> i % 2 == first)
                    .mapToObj(views::get)
                    .toList();
        }

        /** The views in either list, each once. */
        public List<Integer> all() {
            return Stream.concat(list0.stream(), list1.stream()).distinct().toList();
        }
    }

    /** An anchor picture cannot use list 1 without list 0, so a lone list 1 becomes list 0. */
    public View {
        if (anchor.list0().isEmpty()) {
            anchor = new References(anchor.list1(), List.of());
        }
    }

    /** A view whose every picture may predict from the given views; see {@link References#of}. */
    public static View of(int id, CameraPosition position, Integer... predictsFrom) {
        References references = References.of(List.of(predictsFrom));
        return new View(id, position, references, references);
    }

    public References references(boolean atAnchor) {
        return atAnchor ? anchor : nonAnchor;
    }
}
