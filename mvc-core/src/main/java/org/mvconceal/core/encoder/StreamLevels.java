package org.mvconceal.core.encoder;

import java.util.List;
import java.util.Optional;

/** Finds the level of each sequence parameter set: the base view's by A.3, and with several views theirs by H.10.2. */
final class StreamLevels {
    private final Profile profile;

    /** For the base view and, with several views, for all of them. */
    private final List<LevelMeter> meters;

    /** What one view's picture takes; {@code longestSlice} counts macroblocks. */
    record CodedSize(long bytes, int slices, int longestSlice) {}

    StreamLevels(Headers headers) {
        profile = headers.profile;
        meters = headers.sequenceSets().stream()
                .map(sps -> new LevelMeter(sps, headers.plan.buffer().frames()))
                .toList();
    }

    /** Takes the next access unit: the bytes before its first slice, and its pictures in view order. */
    void add(long headerBytes, List<CodedSize> views) {
        meters.get(0).add(headerBytes + views.get(0).bytes(), views.get(0).slices());
        if (meters.size() > 1) {
            views.forEach(meters.get(1)::addView);
            meters.get(1)
                    .add(
                            headerBytes
                                    + views.stream().mapToLong(CodedSize::bytes).sum(),
                            views.stream().mapToInt(CodedSize::slices).sum());
        }
    }

    boolean isBeyondEveryLevel() {
        return common().isEmpty();
    }

    /** A level for each set; the highest stands in where none fits. Stereo High wants the two equal (H.10.1.2). */
    List<Level> lowest() {
        Level all = common().orElse(Level.HIGHEST);
        Level base =
                profile == Profile.STEREO_HIGH ? all : meters.get(0).lowest().orElse(Level.HIGHEST);
        return meters.size() == 1 ? List.of(base) : List.of(base, all);
    }

    /** The subset set's level also stands for its operation points, of which the base view alone is one. */
    private Optional<Level> common() {
        return Level.ALL.stream()
                .filter(level ->
                        meters.stream().allMatch(meter -> meter.allowed().contains(level)))
                .findFirst();
    }
}
