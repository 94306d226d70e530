package org.mvconceal.examples;

import java.util.Map;
import java.util.TreeMap;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.geometry.Geometry;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.sequences.InputException;

/** {@code --geometry ring}: cameras on a circle that faces the scene, clockwise from the top. */
public final class Ring implements Geometry {
    @Override
    public String name() {
        return "ring";
    }

    @Override
    public ViewLayout layout(String argument, int views) {
        if (!argument.isEmpty()) {
            throw new InputException("a ring takes no argument");
        }
        Map<Integer, CameraPosition> positions = new TreeMap<>();
        for (int id = 0; id < views; id++) {
            double angle = 2 * Math.PI * id / views;
            positions.put(id, new CameraPosition(StrictMath.sin(angle), -StrictMath.cos(angle), 0));
        }
        // To choose who predicts from whom, give the ViewLayout constructor a list of View.of(id, position, from...).
        return ViewLayout.byDistance(positions, 0);
    }
}
