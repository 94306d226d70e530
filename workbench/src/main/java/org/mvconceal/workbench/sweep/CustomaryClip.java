package org.mvconceal.workbench.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mvconceal.sequences.video.FrameRate;

/**
 * One of the field's customary clips as it is published, which stands in for the compressed copy that the papers'
 * experiments name.
 *
 * @param halved whether every other picture of it is taken, to make 15 Hz of its 30
 */
record CustomaryClip(Path file, boolean halved) {
    static final FrameRate HALVED_RATE = new FrameRate(15, 1);

    private static final String HALVED = "_15hz";
    private static final Set<String> COPIES = Set.of(
            "carphone_qcif.mp4",
            "city_cif.mp4",
            "coastguard_qcif.mp4",
            "flower_cif.264",
            "foreman_cif.mp4",
            "foreman_qcif_15hz.mp4",
            "mobile_cif.mp4");

    /** The user's own clip, if the copy is absent and the clip lies in its place. */
    static Optional<CustomaryClip> inPlaceOf(Path copy) {
        return Files.exists(copy)
                ? Optional.empty()
                : candidates(copy).stream()
                        .filter(clip -> Files.isRegularFile(clip.file))
                        .findFirst();
    }

    /** The names under which a clip would stand in for this file; none unless it is one of the copies. */
    static List<CustomaryClip> candidates(Path copy) {
        String name = String.valueOf(copy.getFileName());
        if (!COPIES.contains(name)) {
            return List.of();
        }
        String stem = name.substring(0, name.lastIndexOf('.'));
        return Stream.of(stem.replace(HALVED, ""), stem)
                .distinct()
                .flatMap(usual -> Stream.of(".y4m", ".yuv")
                        .map(type -> new CustomaryClip(copy.resolveSibling(usual + type), !usual.equals(stem))))
                .toList();
    }
}
