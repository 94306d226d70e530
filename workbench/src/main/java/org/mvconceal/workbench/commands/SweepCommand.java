package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.QuotedResults;
import org.mvconceal.workbench.study.Presentation;
import org.mvconceal.workbench.study.Publisher;
import org.mvconceal.workbench.study.Shard;
import org.mvconceal.workbench.study.Study;
import org.mvconceal.workbench.sweep.Experiment;
import org.mvconceal.workbench.sweep.ResultsDirectory;
import org.mvconceal.workbench.sweep.Slurm;
import org.mvconceal.workbench.sweep.StreamCache;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.Toolbox;

/** {@code sweep}: the trials of an experiment file, here or through Slurm. */
public final class SweepCommand implements Command {
    private static final int DEFAULT_JOBS = 8;
    private static final int MOST_JOBS = 1000;
    private static final int DEFAULT_CORES_PER_JOB = 1;

    private final Class<?> mainClass;

    /** A sweep whose Slurm jobs start {@code mainClass}. */
    public SweepCommand(Class<?> mainClass) {
        this.mainClass = mainClass;
    }

    @Override
    public Usage usage() {
        return CommonOptions.addReport(new Usage(
                        "sweep",
                        "EXPERIMENT.toml -o DIR",
                        "Run an experiment file on all cores or through Slurm; it resumes where it stopped.")
                .option("output", "DIR", "where trials, streams, tables and the report go")
                .repeatable("set", "NAME=VALUE", "set one of the experiment's parameters, as in data=DIR; repeatable")
                .option("footage", "DIR", "set the parameter 'footage' to this directory")
                .repeatable("methods", "SPEC,SPEC", "run these methods in place of the experiment's")
                .option("beside", "RESULTS.csv", "quote the other methods from this file, which the experiment wrote")
                .flag("allow-commands", "let the experiment file run the Python scripts and the commands that it names")
                .flag("dry-run", "check the file and count the trials; run nothing")
                .option("shard", "I/N", "run only share I of N, from 1/N to N/N; the last to end reports")
                .flag("merge", "report on the stored trials, from whatever build; run none")
                .repeatable("rerun", "METHOD", "repeat this method's trials, and keep the others as they are stored")
                .flag("slurm", "submit a job array of shards, and a job that merges them")
                .option("jobs", "N", "with --slurm, the size of the array (default " + DEFAULT_JOBS + ")")
                .repeatable("sbatch", "OPTIONS", "with --slurm, options for sbatch, as in --sbatch='-p short -t 60'")
                .option("threads", "N", "threads to use (default: all cores; with --slurm, 1 per job)")
                .example("experiment.toml -o out --footage ~/clips")
                .example("experiment.toml -o out --methods python:file=mine.py --beside results.csv")
                .example("experiment.toml -o out --slurm --jobs 40 --threads 4"));
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        ListOptions.refuseSpaces(arguments);
        Path file = arguments.files("EXPERIMENT.toml", 1, 1).get(0);
        Launcher launcher = new Launcher(file.resolveSibling(""), arguments.has("allow-commands"), terminal::note);
        try (Toolbox toolbox = new Toolbox(launcher, arguments.threads());
                Toolbox typed = new Toolbox(Launcher.trusting(terminal::note), arguments.threads())) {
            List<MethodSpec> chosen =
                    arguments.has("methods") ? typed.methods(Methods.load(), arguments.texts("methods")) : List.of();
            run(arguments, file, toolbox, chosen, terminal);
        }
    }

    private void run(Arguments arguments, Path file, Toolbox toolbox, List<MethodSpec> chosen, Terminal terminal)
            throws IOException {
        boolean dryRun = arguments.has("dry-run");
        // A dry run needs no directory; this one cannot exist, so it holds no trials.
        Path root =
                dryRun ? arguments.path("output").orElse(file.resolve("none")) : Path.of(arguments.required("output"));
        requireOneMode(arguments);
        Shard shard = arguments.parsed("shard", Shard::parse).orElse(Shard.WHOLE);
        int threads = arguments.threads();

        ResultsDirectory directory = new ResultsDirectory(root);
        Optional<QuotedResults> quoted = arguments.path("beside").map(QuotedResults::new);
        Experiment experiment = Experiment.read(
                file,
                settings(arguments, file),
                new StreamCache(directory, threads, terminal),
                toolbox,
                chosen,
                quoted.map(QuotedResults::methods).orElse(List.of()));
        Study study = new Study(experiment.grids(), directory, threads, terminal);
        experiment.rankBy().ifPresent(study::rankBy);
        quoted.ifPresent(study::quote);
        DisplayNames names = CommonOptions.labels(arguments, experiment.names(), study);
        CommonOptions.keepVideos(arguments, study, root);
        study.repeatOnly(repeated(arguments, experiment));
        String count = study.status(shard, !arguments.has("merge"));
        if (dryRun) {
            terminal.print(count);
            return;
        }
        terminal.note(count);
        List<Path> files = Stream.of(List.of(file), arguments.paths("plugin"), arguments.paths("beside"))
                .flatMap(List::stream)
                .toList();
        Publisher publisher = new Publisher(
                study,
                new Presentation(
                        experiment.title(),
                        names,
                        experiment.baseline(),
                        experiment.tables(),
                        plainCommand(arguments),
                        files,
                        CommonOptions.pictures(arguments)),
                root,
                threads);
        if (arguments.has("merge")) {
            directory.requireNames();
        }
        directory.create(terminal::warn);
        if (arguments.has("slurm")) {
            submit(arguments, root, study.count(shard), terminal);
            return;
        }
        if (!arguments.has("merge")) {
            publisher.run(shard);
        }
        boolean report = !arguments.has("no-report");
        if (!arguments.has("shard") || report && study.isSettled()) {
            publisher.publish(terminal, report);
        } else {
            terminal.note("This shard has ended. When all have, --merge reports on them.");
        }
        study.requireSuccess(shard);
    }

    private static void requireOneMode(Arguments arguments) {
        if (Stream.of("shard", "merge", "slurm").filter(arguments::has).count() > 1) {
            throw new UsageException("--shard, --merge and --slurm exclude each other");
        }
        if (arguments.has("rerun") && arguments.has("merge")) {
            throw new UsageException("--merge runs no trial; leave it out, and --rerun reports too");
        }

        if (!arguments.has("slurm") && (arguments.has("jobs") || arguments.has("sbatch"))) {
            throw new UsageException("--jobs and --sbatch need --slurm");
        }
    }

    /** The experiment's own specs of the methods that {@code --rerun} names. */
    private static Set<String> repeated(Arguments arguments, Experiment experiment) {
        Set<String> specs = new HashSet<>();
        for (String named : MethodSpec.split(arguments.texts("rerun"))) {
            List<String> matches = experiment.methods().stream()
                    .filter(named::equalsIgnoreCase)
                    .toList();
            specs.addAll(matches);
            if (matches.isEmpty()) {
                throw new UsageException("--rerun: " + Spelling.quote(named) + " is not among the experiment's methods "
                        + experiment.methods() + Spelling.suggestion(named, experiment.methods()));
            }
        }
        if (arguments.has("rerun") && specs.isEmpty()) {
            throw new UsageException("--rerun needs one of the experiment's methods " + experiment.methods());
        }
        return specs;
    }

    private static Map<String, String> settings(Arguments arguments, Path experiment) {
        Map<String, String> settings = new LinkedHashMap<>();
        arguments
                .path("footage")
                .ifPresent(path -> settings.put("footage", path.toAbsolutePath().toString()));
        for (String setting : arguments.texts("set")) {
            String[] pair = setting.split("=", 2);
            if (pair.length < 2) {
                throw new UsageException("--set takes NAME=VALUE, not " + Spelling.quote(setting));
            }
            settings.put(pair[0], Spelling.fold(pair[0]).equals("data") ? dataDirectory(pair[1], experiment) : pair[1]);
        }
        return settings;
    }

    /** A directory starts from the current one, unless it lies only beside the experiment. Other text stays. */
    private static String dataDirectory(String typed, Path experiment) {
        // Not every shell expands a tilde after "data=".
        Path directory =
                Path.of(typed.replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home"))));
        boolean isPath = Files.isDirectory(directory)
                || typed.contains("/") && Files.notExists(experiment.resolveSibling(directory));
        return isPath && !typed.isEmpty() ? directory.toAbsolutePath().toString() : typed;
    }

    /** The command that runs the whole sweep in one process. */
    private static List<String> plainCommand(Arguments arguments) {
        List<String> words =
                new ArrayList<>(List.of("sweep", arguments.operands("", 1, 1).get(0)));
        for (String option : List.of("output", "footage", "set", "methods", "beside", "label", "plugin", "pictures")) {
            arguments.texts(option).forEach(value -> words.addAll(List.of("--" + option, value)));
        }
        Stream.of("allow-commands", "keep-video").filter(arguments::has).forEach(flag -> words.add("--" + flag));
        return words;
    }

    private void submit(Arguments arguments, Path root, int trials, Terminal terminal) throws IOException {
        int jobs = Math.min(trials, arguments.integer("jobs", DEFAULT_JOBS, 1, MOST_JOBS));
        int cores = arguments.has("threads") ? arguments.threads() : DEFAULT_CORES_PER_JOB;
        List<String> command = new ArrayList<>(plainCommand(arguments));
        command.addAll(List.of("--threads", Integer.toString(cores)));
        if (arguments.has("no-report")) {
            command.add("--no-report");
        }
        List<String> options = arguments.texts("sbatch").stream()
                .flatMap(line -> Shell.split(line, InputException::new).stream())
                .toList();
        List<String> ids = new Slurm(root.resolve("slurm"), mainClass.getName(), command, options)
                .submit(
                        jobs,
                        cores,
                        arguments.texts("rerun").stream()
                                .flatMap(method -> Stream.of("--rerun", method))
                                .toList());
        terminal.print("Submitted job array " + ids.get(0) + " with " + Numbers.count(jobs, "shard") + ", and job "
                + ids.get(1) + ", which will write the results into " + root + ". Logs: " + root.resolve("slurm"));
    }
}
