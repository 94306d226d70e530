package org.mvconceal.workbench.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mvconceal.masks.Ranges;
import org.mvconceal.masks.Scope;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.LossSpecs;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.study.Presentation;
import org.mvconceal.workbench.study.Study;
import org.mvconceal.workbench.study.TrialGrid;

/** Options that several commands share, with their reading. */
final class CommonOptions {
    static final int MOST_FILES = 1024;

    private static final int MOST_PICTURES = 1000;

    private CommonOptions() {}

    static Usage addScope(Usage usage) {
        return usage.option("loss-views", "LIST", "lose data only in these view ids, as in 1,3-5 or 1-")
                .option(
                        "loss-frames",
                        "LIST",
                        "lose data only in these frames (default: all but the first access unit)")
                .details(LossSpecs.HELP);
    }

    /** Each {@code --loss}. */
    static List<LossPlan> losses(Arguments arguments) {
        return new LossSpecs(scope(arguments), Path::of).parseAll(arguments.texts("loss"));
    }

    static Scope scope(Arguments arguments) {
        Scope scope = new Scope(
                arguments.parsed("loss-views", Ranges::parse).orElse(null),
                arguments.parsed("loss-frames", Ranges::parse).orElse(null));
        if (!arguments.has("loss") && (scope.views() != null || scope.frames() != null)) {
            throw new UsageException("--loss-views and --loss-frames narrow a loss; give one with --loss");
        }
        return scope;
    }

    static Usage addSeed(Usage usage) {
        return usage.option("seed", "N", "chooses the random loss (default 1)");
    }

    static int seed(Arguments arguments) {
        return arguments.integer("seed", 1, 0, Integer.MAX_VALUE);
    }

    static List<Integer> seeds(Arguments arguments) {
        return arguments
                .parsed("seeds", text -> Ranges.parse(text).list(TrialGrid.MOST_SEEDS))
                .orElse(List.of(1));
    }

    /** Says what a lone number runs, since it is easily taken for a count. */
    static void explainLoneSeed(Arguments arguments, Terminal terminal) {
        List<Integer> seeds = seeds(arguments);
        int seed = seeds.get(0);
        if (seeds.size() == 1 && seed > 1) {
            terminal.note("--seeds " + seed + " runs one seed, number " + seed
                    + (seed > TrialGrid.MOST_SEEDS ? "" : "; for " + seed + " seeds, write --seeds 1-" + seed));
        }
    }

    static Usage addDecoding(Usage usage) {
        return addCapture(usage)
                .option("frames", "N", "stop after this many frames of each view")
                .option("geometry", "NAME|FILE", "camera positions, for a stream that does not record them")
                .option("threads", "N", "threads to use (default: all cores)");
    }

    static int frames(Arguments arguments) {
        return arguments.integer("frames", TrialInput.ALL_FRAMES, 1, Integer.MAX_VALUE);
    }

    static Usage addCapture(Usage usage) {
        return usage.option(
                        "stream",
                        "N",
                        "the stream of a packet capture, as 'info' lists them (default: the largest H.264)")
                .option("sdp", "FILE", "a capture's session description (default: the .sdp of the same name)")
                .flag("ignore-timestamps", "find lost pictures by the headers alone");
    }

    static StreamFiles stream(Arguments arguments) {
        ListOptions.refuseSpaces(arguments);
        return stream(arguments, arguments.files("STREAM", 1, MOST_FILES));
    }

    static StreamFiles stream(Arguments arguments, List<Path> operands) {
        List<Path> files = VideoFiles.views(operands);
        for (Path file : files) {
            if (arguments.has("original") && file.toString().matches("(?is).*\\.(yuv|y4m|png)")) {
                throw new UsageException(file + " is not a stream; put --original before each original");
            }
        }
        return new StreamFiles(
                files,
                arguments.integer("stream", 0, 1, Integer.MAX_VALUE),
                arguments.path("sdp").orElse(null),
                !arguments.has("ignore-timestamps"));
    }

    /** Every file that a command on one stream reads, and so must not write. */
    static List<Path> inputs(Arguments arguments, StreamFiles stream, LossPlan loss) {
        List<Path> inputs = new ArrayList<>(stream.inputs());
        inputs.addAll(loss.files());
        inputs.addAll(arguments.paths("plugin"));
        inputs.addAll(TrialInput.geometryFile(arguments.text("geometry").orElse("")));
        return inputs;
    }

    static boolean isStandardOutput(Arguments arguments, String option) {
        return arguments
                .text(option)
                .filter(name -> name.equals("-") || name.equals("/dev/stdout"))
                .isPresent();
    }

    static Usage addReport(Usage usage) {
        return usage.option(
                        "pictures",
                        "N",
                        "the most pictures in the report's viewer (default " + Presentation.DEFAULT_PICTURES + ")")
                .repeatable("label", "SPEC=NAME", "show a method, loss or sequence under this name; repeatable")
                .flag("no-report", "skip report.html and the plots")
                .flag("keep-video", "write each trial's pictures as Y4M files under videos/");
    }

    /** The names with each {@code --label}. Specs and names may both hold '=', so the longest known spec is taken. */
    static DisplayNames labels(Arguments arguments, DisplayNames given, Study study) {
        DisplayNames names = given;
        List<String> known = study.values();
        for (String label : arguments.texts("label")) {
            int split = known.stream()
                    .filter(value -> label.regionMatches(true, 0, value + "=", 0, value.length() + 1))
                    .mapToInt(String::length)
                    .max()
                    .orElse(label.lastIndexOf('='));
            if (split < 0) {
                throw new UsageException("--label takes SPEC=NAME, not " + Spelling.quote(label));
            }
            try {
                names = names.with(label.substring(0, split), label.substring(split + 1), known);
            } catch (InputException e) {
                throw new UsageException("--label: " + e.getMessage());
            }
        }
        return names;
    }

    static void keepVideos(Arguments arguments, Study study, Path directory) {
        if (arguments.has("keep-video")) {
            study.keepVideos(directory.resolve("videos"));
        }
    }

    static int pictures(Arguments arguments) {
        return arguments.has("no-report")
                ? 0
                : arguments.integer("pictures", Presentation.DEFAULT_PICTURES, 0, MOST_PICTURES);
    }
}
