package org.mvconceal.workbench.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.sequences.userio.TextFile;
import org.mvconceal.sequences.video.VideoWriter;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.trial.GroundTruth;
import org.mvconceal.workbench.trial.PictureObserver;
import org.mvconceal.workbench.trial.ShownPicture;

/**
 * Each trial's pictures, as a Y4M file for each view in a directory of its own. The directory's name ends in a hash of
 * the trial's key and build, so that no video passes for another trial's.
 */
final class KeptVideos {
    /** Lists the videos, and is written last. */
    private static final String LIST = "videos.txt";

    private static final int LONGEST_WORD = 40;
    private static final int HASH_DIGITS = 8;

    private final Path root;

    KeptVideos(Path root) {
        this.root = root;
    }

    private Path directory(PlannedTrial planned) {
        TrialName name = planned.name();
        String words = Stream.of(name.sequence(), name.encoding(), name.loss(), name.method())
                .map(TrialName::forFile)
                .filter(word -> !word.isEmpty())
                .map(word -> word.substring(0, Math.min(word.length(), LONGEST_WORD)))
                .collect(Collectors.joining("_"));
        String hash = Fingerprints.key(planned.key(), planned.build()).substring(0, HASH_DIGITS);
        return root.resolve(words + "_seed" + name.seed() + "_" + hash);
    }

    boolean has(PlannedTrial planned) {
        Path list = directory(planned).resolve(LIST);
        return Files.isRegularFile(list)
                && TextFile.read(list).lines().map(list::resolveSibling).allMatch(Files::exists);
    }

    Recorder recorder(PlannedTrial planned, StreamSummary summary) {
        return new Recorder(directory(planned), summary, planned.files());
    }

    /** Writes one trial's pictures. */
    static final class Recorder implements PictureObserver {
        private final Path directory;
        private final StreamSummary summary;
        private final List<Path> inputs;
        private final Map<String, VideoWriter> writers = new TreeMap<>();

        private Recorder(Path directory, StreamSummary summary, List<Path> inputs) {
            this.directory = directory;
            this.summary = summary;
            this.inputs = inputs;
        }

        @Override
        public void accept(ShownPicture picture, GroundTruth groundTruth) {
            Picture samples = picture.samples();
            if (samples != null) {
                writers.computeIfAbsent(
                                "view_" + picture.output().view() + ".y4m",
                                name -> VideoWriter.create(
                                        directory.resolve(name), summary.frameRate(), summary.display(), inputs))
                        .write(samples);
            }
        }

        @Override
        public void finish() {
            writers.values().forEach(VideoWriter::commit);
            OutputFile.write(directory.resolve(LIST), String.join("\n", writers.keySet()) + "\n");
        }

        @Override
        public void abandon() {
            writers.values().forEach(VideoWriter::close);
            // This removes it only if it is empty.
            directory.toFile().delete();
        }
    }
}
