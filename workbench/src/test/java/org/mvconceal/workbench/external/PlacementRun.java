package org.mvconceal.workbench.external;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mvconceal.masks.Scope;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.workbench.align.Alignment;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.LossSpecs;
import org.mvconceal.workbench.process.Launcher;

/**
 * Measures how often {@link ContentPlacer} is right about FFmpeg's pictures. The truth is the packet that ffprobe
 * gives for each picture.
 */
final class PlacementRun {
    private static final List<String> LOSSES =
            List.of("slice:10%", "slice:30%:burst=8", "frame:10%", "frame:20%:burst=3");

    private enum Outcome {
        RIGHT,
        REFUSED,
        WRONG_WITH_A_WARNING,
        WRONG
    }

    private PlacementRun() {}

    /** Takes the number of seeds, and then streams of one view. */
    public static void main(String[] arguments) throws Exception {
        for (String spec : LOSSES) {
            LossPlan loss = new LossSpecs(Scope.DEFAULT, Path::of).parse(spec);
            Map<Outcome, Integer> trials = new EnumMap<>(Outcome.class);
            for (String file : List.of(arguments).subList(1, arguments.length)) {
                for (int seed = 1; seed <= Integer.parseInt(arguments[0]); seed++) {
                    trials.merge(trial(new StreamFiles(List.of(Path.of(file))), loss, seed), 1, Integer::sum);
                }
            }
            System.out.println(spec + ": " + trials);
        }
    }

    private static Outcome trial(StreamFiles stream, LossPlan loss, int seed) throws Exception {
        StreamSummary summary = StreamSummary.of(stream);
        ExternalVideo.Job job = new ExternalVideo.Job(
                "ffmpeg", stream, summary, loss, seed, Alignment.byPosition(summary.frames()), true);
        DecoderCommand ffmpeg = DecoderCommand.ffmpeg(Spec.parse("ffmpeg"), Launcher.trusting(line -> {}));
        try (ExternalVideo probed = new ExternalVideo(ffmpeg, job);
                ExternalVideo unprobed =
                        new ExternalVideo(new DecoderCommand(ffmpeg.tool(), ffmpeg.extension(), null), job)) {
            Placement truth = probed.placement(0);
            Placement found = unprobed.placement(0);
            if (ExternalVideo.isUnsure(found)) {
                return Outcome.REFUSED;
            }
            boolean right = IntStream.range(0, truth.pictures())
                    .allMatch(picture -> truth.frameOf(picture) == found.frameOf(picture));
            if (!right) {
                System.out.println("  misplaced: " + stream.name() + ", " + loss.label() + ", seed " + seed);
            }
            return right ? Outcome.RIGHT : found.doubts() > 0 ? Outcome.WRONG_WITH_A_WARNING : Outcome.WRONG;
        }
    }
}
