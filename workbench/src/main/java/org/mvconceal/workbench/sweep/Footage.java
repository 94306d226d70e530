package org.mvconceal.workbench.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.output.ViewWriters;
import org.mvconceal.workbench.study.Fingerprints;

/** The pictures that a sequence is encoded from, and later scored against. */
sealed interface Footage {
    /** How many frames to take. */
    int frames();

    /** Everything that determines the pictures. */
    String key(Fingerprints fingerprints);

    /** The user's files that it reads. */
    List<Path> files();

    /** Videos in the order of their view ids; any that are needed are written first. */
    List<Path> obtain(StreamCache cache, Fingerprints fingerprints) throws IOException;

    private static List<Path> viewsIn(Path directory) {
        Path single = directory.resolve("view.y4m");
        return Files.exists(single) ? List.of(single) : VideoFiles.views(List.of(directory.resolve("view_%d.y4m")));
    }

    /**
     * Every {@code step}th picture of some videos, from frame {@code start} on.
     *
     * @param rate replaces the videos' own frame rate, unless it is null
     */
    record Filmed(
            List<Path> files,
            @Nullable PictureSize size,
            int start,
            int step,
            int frames,
            Scale scale,
            @Nullable FrameRate rate)
            implements Footage {
        /** The scale and the rate count only where they are set, so that keys from before they existed hold. */
        @Override
        public String key(Fingerprints fingerprints) {
            String cut = Fingerprints.key(
                    fingerprints.of(files),
                    size,
                    files.stream().map(PictureSize::inName).toList(),
                    start,
                    step,
                    frames);
            return scale.equals(Scale.NONE) && rate == null
                    ? cut
                    : Fingerprints.key(
                            cut, scale.key(), rate == null ? "" : rate.numerator() + "/" + rate.denominator());
        }

        @Override
        public List<Path> obtain(StreamCache cache, Fingerprints fingerprints) throws IOException {
            return viewsIn(cache.once(key(fingerprints), "Reading " + files.get(0), this::cut));
        }

        private void cut(Path directory) throws IOException {
            try (Clips clips = Clips.open(files, size);
                    ViewWriters writers = new ViewWriters(
                            directory.resolve("view.y4m"),
                            IntStream.range(0, clips.views().size()).boxed().toList(),
                            rate == null ? clips.views().get(0).frameRate() : rate,
                            files)) {
                PictureSize scaled = scale.of(clips.size());
                UnaryOperator<Picture> resize = scaled.equals(clips.size())
                        ? UnaryOperator.identity()
                        : new Resampler(clips.size(), scaled)::resample;
                int taken = 0;
                for (int frame = 0; taken < frames; frame++) {
                    List<Picture> pictures = clips.next();
                    if (pictures.isEmpty()) {
                        break;
                    }
                    if (frame >= start && (frame - start) % step == 0) {
                        for (int view = 0; view < pictures.size(); view++) {
                            writers.write(view, resize.apply(pictures.get(view)));
                        }
                        taken++;
                    }
                }
                if (taken == 0 || taken < frames && frames != TrialInput.ALL_FRAMES) {
                    throw new InputException(
                            files.get(0) + " has only " + taken + " of the frames that the sequence asks for");
                }
                writers.commit();
            }
        }
    }

    /** The built-in scene, with options of the {@code scene} command. */
    record Rendered(List<String> options, int frames) implements Footage {
        @Override
        public String key(Fingerprints fingerprints) {
            return Fingerprints.key(EncodedSource.optionsKey(options, fingerprints), frames);
        }

        @Override
        public List<Path> files() {
            return TrialInput.geometryFile(EncodedSource.geometry(options));
        }

        @Override
        public List<Path> obtain(StreamCache cache, Fingerprints fingerprints) throws IOException {
            return viewsIn(cache.once(
                    StreamCache.ofThisBuild(key(fingerprints), fingerprints),
                    ("Rendering the scene " + Shell.join(options)).strip(),
                    directory -> {
                        List<String> arguments = new ArrayList<>(options);
                        if (frames != TrialInput.ALL_FRAMES) {
                            arguments.addAll(List.of("--frames", Integer.toString(frames)));
                        }
                        cache.render(arguments, directory.resolve("view.y4m"));
                    }));
        }
    }
}
