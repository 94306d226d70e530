package org.mvconceal.sequences.internal.scene;

import java.util.List;
import java.util.stream.IntStream;

/** Cameras that travel through a scene together. */
public record Rig(List<Camera> cameras) {
    /** Where converging cameras look: the middle of the action. */
    private static final Vector3 FOCUS = new Vector3(0, 0, 7);

    public Rig {
        cameras = List.copyOf(cameras);
    }

    /** Parallel cameras from left to right, {@code spacing} metres apart. */
    public static Rig row(int cameras, double spacing) {
        return shaped(
                IntStream.range(0, cameras).mapToObj(x -> new Vector3(x, 0, 0)).toList(), spacing);
    }

    /**
     * A rig of the given shape, in any unit, centred and scaled so that a camera is on average {@code spacing} metres
     * from its nearest neighbour. Cameras in one plane facing the scene are parallel; any others converge.
     */
    public static Rig shaped(List<Vector3> positions, double spacing) {
        Vector3 centre =
                positions.stream().reduce(new Vector3(0, 0, 0), Vector3::plus).times(1.0 / positions.size());
        double nearest = 0;
        for (Vector3 position : positions) {
            nearest += positions.stream()
                    .mapToDouble(other -> other.minus(position).length())
                    .filter(distance -> distance > 0)
                    .min()
                    .orElse(1);
        }
        double scale = spacing * positions.size() / nearest;
        boolean flat =
                positions.stream().allMatch(p -> p.z() == positions.get(0).z());
        return new Rig(positions.stream()
                .map(position -> Camera.at(position.minus(centre).times(scale)))
                .map(camera -> flat ? camera : camera.aimedAt(FOCUS))
                .toList());
    }
}
