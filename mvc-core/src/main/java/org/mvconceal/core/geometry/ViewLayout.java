package org.mvconceal.core.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mvconceal.sequences.InputException;

/**
 * Views in coding order, the base view first. The constructor keeps the given order as far as the dependencies allow,
 * and throws an {@link InputException} that names any cycle, unknown view or reference that MVC cannot express.
 */
public record ViewLayout(List<View> views) {
    /** The most views that a layout can describe, which is the number of view ids. */
    public static final int MAX_VIEWS = 1024;

    /** A second neighbour counts as adjacent when it is at most this many times as far as the nearest. */
    private static final double ADJACENT = 1.25;

    public ViewLayout {
        if (views.isEmpty()) {
            throw new InputException("a geometry needs at least one view");
        }
        Map<Integer, View> byId = new TreeMap<>();
        for (View view : views) {
            if (view.id() < 0 || view.id() >= MAX_VIEWS) {
                throw new InputException("view " + view.id() + ": MVC's view ids run from 0 to 1023");
            }
            if (byId.put(view.id(), view) != null) {
                throw new InputException("view " + view.id() + " is given twice");
            }
        }
        views.forEach(view -> check(view, byId.keySet()));
        Set<Integer> placed = new HashSet<>();
        List<View> ordered = new ArrayList<>();
        for (View view : views) {
            place(view, byId, new ArrayList<>(), placed, ordered);
        }
        views = List.copyOf(ordered);
    }

    /** One view, with id 0. */
    public static ViewLayout single() {
        return new ViewLayout(List.of(View.of(0, new CameraPosition(0, 0, 0))));
    }

    /**
     * Dependencies that follow from positions alone. Coding grows outwards from the base view, and each view predicts
     * from the nearest one coded before it, and from a second if that is about as near.
     */
    public static ViewLayout byDistance(Map<Integer, CameraPosition> positions, int baseView) {
        List<View> waiting = new ArrayList<>();
        new TreeMap<>(positions).forEach((id, position) -> waiting.add(View.of(id, position)));
        CameraPosition origin = positions.get(baseView);
        if (origin == null) {
            throw new InputException("the base view, " + baseView + ", is not among the views");
        }
        waiting.sort(Comparator.comparing((View view) -> view.id() != baseView).thenComparing(nearestTo(origin)));
        List<View> coded = new ArrayList<>();
        for (View view : waiting) {
            CameraPosition here = view.position();
            List<View> near = coded.stream().sorted(nearestTo(here)).limit(2).toList();
            Integer[] references = near.stream()
                    .filter(other -> other.position().distanceTo(here)
                            <= ADJACENT * near.get(0).position().distanceTo(here))
                    .map(View::id)
                    .toArray(Integer[]::new);
            coded.add(View.of(view.id(), here, references));
        }
        return new ViewLayout(coded);
    }

    /** This layout with inter-view prediction at anchor pictures alone. */
    public ViewLayout atAnchorsOnly() {
        return new ViewLayout(views.stream()
                .map(view -> new View(view.id(), view.position(), view.anchor(), View.References.NONE))
                .toList());
    }

    /** This layout with the given view coded first. */
    ViewLayout withBase(int id) {
        ViewLayout layout = new ViewLayout(views.stream()
                .sorted(Comparator.comparing(view -> view.id() != id))
                .toList());
        if (layout.views.get(0).id() != id) {
            throw new InputException("view " + id + " cannot be the base view: "
                    + (codingOrder().contains(id) ? "it predicts from another view" : "there is no such view"));
        }
        return layout;
    }

    /** The view ids in coding order. */
    public List<Integer> codingOrder() {
        return views.stream().map(View::id).toList();
    }

    /** The camera positions by view id. */
    public SortedMap<Integer, CameraPosition> positions() {
        SortedMap<Integer, CameraPosition> positions = new TreeMap<>();
        views.forEach(view -> positions.put(view.id(), view.position()));
        return Collections.unmodifiableSortedMap(positions);
    }

    private static Comparator<View> nearestTo(CameraPosition point) {
        return Comparator.comparingDouble(view -> view.position().distanceTo(point));
    }

    private static void check(View view, Set<Integer> known) {
        String name = "view " + view.id();
        if (!view.position().isFinite()) {
            throw new InputException(name + ": its position is not a finite number");
        }
        for (View.References references : List.of(view.anchor(), view.nonAnchor())) {
            for (int id : references.all()) {
                if (!known.contains(id)) {
                    throw new InputException(name + " predicts from unknown view " + id + "; the views are " + known);
                }
                if (!view.anchor().all().contains(id)) {
                    throw new InputException(name + " predicts from view " + id
                            + " between anchor pictures but not at them, which MVC cannot express");
                }
            }
            for (List<Integer> list : List.of(references.list0(), references.list1())) {
                if (list.size() > 15 || Set.copyOf(list).size() < list.size()) {
                    throw new InputException(
                            name + " has the list " + list + "; MVC takes up to 15 views in a list, each once");
                }
            }
        }
    }

    private static void place(
            View view, Map<Integer, View> byId, List<Integer> path, Set<Integer> placed, List<View> ordered) {
        if (placed.contains(view.id())) {
            return;
        }
        int start = path.indexOf(view.id());
        path.add(view.id());
        if (start >= 0) {
            throw new InputException("the views predict from each other in a cycle: "
                    + path.stream().skip(start).map(String::valueOf).collect(Collectors.joining(" -> ")));
        }
        view.anchor().all().stream().map(byId::get).forEach(other -> place(other, byId, path, placed, ordered));
        path.remove(path.size() - 1);
        placed.add(view.id());
        ordered.add(view);
    }
}
