package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.align.AlignMode;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.dataset.DatasetWriter;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.Toolbox;
import org.mvconceal.workbench.trial.TrialRunner;
import org.mvconceal.workbench.trial.TrialSettings;

/** {@code dataset}: what a concealer is given for each damaged picture, and the target, for training. */
public final class DatasetCommand implements Command {
    private static final String DEFAULT_METHOD = "obma";
    private static final int MOST_REFERENCES = 32;

    @Override
    public Usage usage() {
        Usage usage = new Usage(
                        "dataset",
                        "STREAM... --loss SPEC -o DIR",
                        "Write each damaged picture as a method gets it, with its target, for training.")
                .option("output", "DIR", "a new or empty directory for index.csv and the samples")
                .repeatable(
                        "loss", "SPEC", "a loss; repeatable. Without one, the stream is taken to be damaged already")
                .option("seeds", "LIST", "which seeds: 1-5 is five, and 5 is one (default 1)")
                .repeatable(
                        "original",
                        "FILE",
                        "take the targets from this video, not the error-free decode; as for compare")
                .option(
                        "method",
                        "SPEC",
                        "conceals in the loop, so that references carry its errors (default " + DEFAULT_METHOD + ")")
                .repeatable(
                        "format",
                        "npz|png",
                        "NumPy archives (default), or folders of frames, masks and targets; repeatable")
                .option(
                        "references",
                        "N",
                        "pictures to keep of each reference list, and of each view's past and future (default 1)")
                .example("clip.264 --loss slice:10% --seeds 1-5 --original clip.y4m -o data")
                .example("clip.264 --loss mb:20%:pattern=blobs --format png -o data");
        return CommonOptions.addDecoding(CommonOptions.addScope(usage));
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        StreamFiles stream = CommonOptions.stream(arguments);
        Path directory = Path.of(arguments.required("output"));
        if (!arguments.has("loss") && !arguments.has("original")) {
            throw new UsageException(
                    "missing --loss; a stream that is damaged already needs --original for its targets");
        }
        Set<DatasetWriter.Layout> layouts = layouts(arguments);
        int references = arguments.integer("references", 1, 0, MOST_REFERENCES);
        int threads = arguments.threads();
        DatasetWriter.requireEmpty(directory);
        try (Toolbox toolbox = new Toolbox(Launcher.trusting(terminal::note), threads)) {
            List<TrialSettings> trials = trials(arguments, method(arguments, toolbox));
            TrialInput input = new TrialInput(
                    stream.repeatable(),
                    StreamFiles.repeatable(VideoFiles.views(arguments.paths("original"))),
                    CommonOptions.frames(arguments),
                    arguments.text("geometry").orElse(""));
            TrialRunner runner = new TrialRunner(input, AlignMode.AUTO, terminal::warn);
            trials.forEach(trial -> runner.check(trial.loss()));
            CommonOptions.explainLoneSeed(arguments, terminal);
            int samples = new DatasetWriter(runner, stream.name(), layouts, references)
                    .write(trials, directory, threads, terminal);
            terminal.print("Wrote " + Numbers.count(samples, "damaged picture") + " of "
                    + Numbers.count(trials.size(), "trial") + " to " + directory);
        }
    }

    private static Set<DatasetWriter.Layout> layouts(Arguments arguments) {
        try {
            return (arguments.has("format") ? arguments.texts("format") : List.of("npz"))
                    .stream()
                            .flatMap(list -> Stream.of(list.split(",", -1)))
                            .map(text ->
                                    Values.choice("--format", text, DatasetWriter.Layout.class, InputException::new))
                            .collect(Collectors.toSet());
        } catch (InputException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static MethodSpec method(Arguments arguments, Toolbox toolbox) {
        MethodSpec method =
                toolbox.inTheLoop(Methods.load(), arguments.text("method").orElse(DEFAULT_METHOD));
        if (method.description().usesLostInformation()) {
            throw new InputException(method.description().spec()
                    + " uses lost information, which would reach the samples through their references");
        }
        if (method.window() > 0) {
            throw new InputException(method.description().spec()
                    + " corrects the output only, and samples are taken in the loop; name its base");
        }
        return method;
    }

    /** A loss that seeds cannot change runs once. */
    private static List<TrialSettings> trials(Arguments arguments, MethodSpec method) {
        List<Integer> seeds = CommonOptions.seeds(arguments);
        List<TrialSettings> trials = new ArrayList<>();
        for (LossPlan loss : arguments.has("loss") ? CommonOptions.losses(arguments) : List.of(LossPlan.NONE)) {
            (loss.isRandom() ? seeds : seeds.subList(0, 1))
                    .forEach(seed -> trials.add(new TrialSettings(loss, seed, method)));
        }
        return trials;
    }
}
