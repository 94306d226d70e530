package org.mvconceal.workbench.input;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.geometry.Geometries;

/**
 * What trials work on.
 *
 * @param originals videos to score against, in order of view id; may be empty
 * @param frames the most frames to score
 * @param geometry a name or file that gives the camera positions, or empty
 */
public record TrialInput(StreamFiles stream, List<Path> originals, int frames, String geometry) {
    public static final int ALL_FRAMES = Integer.MAX_VALUE;

    /** The file that a geometry spec names, if it names one. */
    public static List<Path> geometryFile(String geometry) {
        return new File(geometry).isFile() ? List.of(Path.of(geometry)) : List.of();
    }

    /** The positions that a geometry spec gives to these views; none for an empty spec. */
    public static Map<Integer, CameraPosition> cameras(String geometry, List<Integer> views) {
        return geometry.isEmpty() ? Map.of() : Geometries.load().positions(geometry, views);
    }
}
