package org.mvconceal.concealment.views;

import java.util.ArrayList;
import java.util.List;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.sequences.Plane;

/** A luma plane without its local brightness, at full size and halved again and again. Cameras differ in brightness. */
final class Pyramid {
    private static final int MEAN_RADIUS = 24;
    private static final int SMALLEST_WIDTH = 64;
    private static final int SMALLEST_HEIGHT = 16;

    private final List<Plane> levels = new ArrayList<>();
    private final HalfSamplePlanes halfSamples;

    Pyramid(Plane luma) {
        Plane plane = luma;
        levels.add(detail(plane));
        while (plane.width() >= 2 * SMALLEST_WIDTH && plane.height() >= 2 * SMALLEST_HEIGHT) {
            plane = halve(plane);
            levels.add(detail(plane));
        }
        halfSamples = new HalfSamplePlanes(levels.get(0));
    }

    int depth() {
        return levels.size();
    }

    Plane level(int halvings) {
        return levels.get(halvings);
    }

    HalfSamplePlanes halfSamples() {
        return halfSamples;
    }

    private static Plane halve(Plane plane) {
        Plane half = new Plane(plane.width() / 2, plane.height() / 2);
        for (int y = 0; y < 2 * half.height(); y += 2) {
            for (int x = 0; x < 2 * half.width(); x += 2) {
                int sum = plane.get(x, y) + plane.get(x + 1, y) + plane.get(x, y + 1) + plane.get(x + 1, y + 1);
                half.set(x / 2, y / 2, (sum + 2) >> 2);
            }
        }
        return half;
    }

    private static Plane detail(Plane plane) {
        int side = 2 * MEAN_RADIUS + 1;
        int last = plane.width() - 1;
        Plane detail = new Plane(plane.width(), plane.height(), Interpolator.MARGIN);
        int[] columns = new int[plane.width()];
        for (int y = -side + 1; y < plane.height(); y++) {
            for (int x = 0; x <= last; x++) {
                columns[x] += plane.getClamped(x, y + MEAN_RADIUS);
                columns[x] -= y > 0 ? plane.getClamped(x, y - MEAN_RADIUS - 1) : 0;
            }
            int sum = 0;
            for (int x = -side + 1; y >= 0 && x <= last; x++) {
                sum += columns[Math.max(0, Math.min(last, x + MEAN_RADIUS))];
                sum -= x > 0 ? columns[Math.max(0, x - MEAN_RADIUS - 1)] : 0;
                if (x >= 0) {
                    detail.set(x, y, Math.max(0, Math.min(255, 128 + plane.get(x, y) - sum / (side * side))));
                }
            }
        }
        detail.extendEdges();
        return detail;
    }
}
