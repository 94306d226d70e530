package org.mvconceal.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Values;

/** The geometries that come with the project. Neighbours are one unit apart, and view 0 is the base view. */
record BuiltInGeometry(String name, BiFunction<String, Integer, ViewLayout> builder) implements Geometry {
    private static final double ARC_STEP = Math.PI / 45;

    static final List<Geometry> ALL = List.of(
            counted("line", views -> alternating(views, BuiltInGeometry::onLine)),
            counted(
                    "line-ipp",
                    views -> each(views, i -> i == 0 ? View.of(0, onLine(0)) : View.of(i, onLine(i), i - 1))),
            counted("simulcast", views -> each(views, i -> View.of(i, onLine(i)))),
            new BuiltInGeometry("grid", (argument, views) -> grid(argument)),
            counted("star", BuiltInGeometry::star),
            counted("arc", views -> alternating(views, i -> onArc(i - (views - 1) / 2.0))));

    @Override
    public ViewLayout layout(String argument, int views) {
        return builder.apply(argument, views);
    }

    /** A geometry whose optional argument is its number of views. */
    private static Geometry counted(String name, IntFunction<ViewLayout> builder) {
        return new BuiltInGeometry(
                name,
                (argument, views) ->
                        builder.apply(argument.isEmpty() ? views : count("the number of views", argument)));
    }

    private static int count(String name, String text) {
        return Values.integer(name, text, 1, ViewLayout.MAX_VIEWS, InputException::new);
    }

    static CameraPosition onLine(int index) {
        return new CameraPosition(index, 0, 0);
    }

    private static CameraPosition onArc(double steps) {
        double angle = steps * ARC_STEP;
        return new CameraPosition(StrictMath.sin(angle) / ARC_STEP, 0, (1 - StrictMath.cos(angle)) / ARC_STEP);
    }

    private static ViewLayout each(int views, IntFunction<View> view) {
        return new ViewLayout(IntStream.range(0, views).mapToObj(view).toList());
    }

    /** I-B-P: even views form a chain, odd ones lie between two of them, and a last odd view extends the chain. */
    private static ViewLayout alternating(int count, IntFunction<CameraPosition> place) {
        List<View> views = new ArrayList<>(List.of(View.of(0, place.apply(0))));
        for (int i = 2; i < count; i += 2) {
            views.add(View.of(i, place.apply(i), i - 2));
            views.add(View.of(i - 1, place.apply(i - 1), i - 2, i));
        }
        if (count % 2 == 0) {
            views.add(View.of(count - 1, place.apply(count - 1), count - 2));
        }
        return new ViewLayout(views);
    }

    /** Row by row from the top left; a view predicts from the one above it and the one to its left. */
    private static ViewLayout grid(String argument) {
        String[] sides = argument.split("[xX\u00D7]", -1);
        if (sides.length != 2) {
            throw new InputException("give its rows and columns, as in grid:3x3");
        }
        int rows = count("the number of rows", sides[0]);
        int columns = count("the number of columns", sides[1]);
        if (rows * columns > ViewLayout.MAX_VIEWS) {
            throw new InputException("MVC allows at most " + ViewLayout.MAX_VIEWS + " views");
        }
        Map<Integer, CameraPosition> positions = new TreeMap<>();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                positions.put(positions.size(), new CameraPosition(column, row, 0));
            }
        }
        return ViewLayout.byDistance(positions, 0);
    }

    /** View 0 in the middle; the others predict from it and go round it clockwise from the top. */
    private static ViewLayout star(int views) {
        return each(views, i -> {
            if (i == 0) {
                return View.of(0, onLine(0));
            }
            double angle = 2 * Math.PI * (i - 1) / (views - 1);
            return View.of(i, new CameraPosition(tidy(StrictMath.sin(angle)), tidy(-StrictMath.cos(angle)), 0), 0);
        });
    }

    /** Makes the sine of a half turn exactly 0. */
    private static double tidy(double value) {
        return Math.abs(value) < 1e-12 ? 0 : value;
    }
}
