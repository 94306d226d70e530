package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mvconceal.workbench.align.AlignMode;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.comparison.Comparison;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.metrics.MetricSpecs;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.study.Presentation;
import org.mvconceal.workbench.study.Publisher;
import org.mvconceal.workbench.study.Shard;
import org.mvconceal.workbench.study.StreamOptions;
import org.mvconceal.workbench.study.Study;
import org.mvconceal.workbench.study.TrialStore;
import org.mvconceal.workbench.sweep.ResultsDirectory;
import org.mvconceal.workbench.trial.Toolbox;

/** {@code compare}: several methods on identical losses of one stream. */
public final class CompareCommand implements Command {
    @Override
    public Usage usage() {
        Usage usage = new Usage(
                        "compare",
                        "STREAM... --methods SPEC,SPEC -o DIR",
                        "Rank methods on identical losses; write CSV files, tables and a report.")
                .repeatable("methods", "SPEC,SPEC", "the methods; 'mvconceal methods' lists them")
                .option("output", "DIR", "where results.csv, frames.csv, report.html, tables/ and plots/ go")
                .repeatable(
                        "loss", "SPEC", "a loss; repeatable. Without one, the stream is taken to be damaged already")
                .option(
                        "seeds",
                        "LIST",
                        "which seeds: 1-5 is five, and 5 is one (default 1); two or more give intervals")
                .repeatable(
                        "original",
                        "FILE",
                        "score against this YUV, Y4M, PNG series or stream, not the error-free decode;"
                                + " one per view in order of id, cam_%d.yuv for all, or one MVC stream")
                .repeatable("metric", "SPEC", "add a column of scores, as listed below; repeatable")
                .option("rank-by", "COLUMN", "the score that ranks the methods (default: PSNR)")
                .flag(
                        "align-anyway",
                        "score even an unsure alignment, with the original or of another decoder's pictures")
                .flag("no-align", "where they differ in length, pair their pictures by position, not by content")
                .option(
                        "baseline",
                        "SPEC",
                        "the method that gains are measured from (default: obma, frame-copy or the first)")
                .option("name", "TEXT", "the sequence's name in the results (default: the file's)")
                .example("ballroom.264 --loss mb:22% --methods copy,bma,obma --seeds 1-5 -o out")
                .example("damaged.264 --original foreman_cif.yuv --methods copy,obma -o out");
        return CommonOptions.addReport(CommonOptions.addDecoding(CommonOptions.addScope(usage)))
                .details(MetricSpecs.HELP);
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        StreamFiles stream = CommonOptions.stream(arguments);
        arguments.required("methods");
        Path directory = Path.of(arguments.required("output"));
        int threads = arguments.threads();
        int pictures = CommonOptions.pictures(arguments);
        String name = arguments.text("name").orElse(stream.name());
        Comparison comparison = Comparison.of(stream.files().toArray(Path[]::new))
                .losses(arguments.texts("loss").toArray(String[]::new))
                .methods(arguments.texts("methods").toArray(String[]::new))
                .metrics(arguments.texts("metric").toArray(String[]::new))
                .originals(arguments.paths("original").toArray(Path[]::new))
                .frames(CommonOptions.frames(arguments))
                .threads(threads);
        CommonOptions.seeds(arguments).forEach(comparison::seeds);
        StreamOptions options = new StreamOptions(
                name,
                stream.rtpStream(),
                stream.sdp(),
                stream.timestamps(),
                arguments.text("geometry").orElse(""),
                alignMode(arguments),
                CommonOptions.scope(arguments));
        try (TrialStore store = new TrialStore.Temporary();
                Toolbox toolbox = new Toolbox(Launcher.trusting(terminal::note), threads)) {
            Study study = comparison.study(options, store, toolbox, terminal);
            arguments.text("rank-by").ifPresent(study::rankBy);
            CommonOptions.keepVideos(arguments, study, directory);
            String baseline =
                    Presentation.chooseBaseline(arguments.text("baseline").orElse(""), study.methods());
            DisplayNames names = CommonOptions.labels(arguments, DisplayNames.NONE, study);
            Presentation presentation = new Presentation(
                    names.of(name), names, baseline, List.of(), arguments.words(), arguments.paths("plugin"), pictures);
            study.openAll();
            CommonOptions.explainLoneSeed(arguments, terminal);
            Publisher publisher = new Publisher(study, presentation, directory, threads);
            ResultsDirectory.rescue(directory, terminal::warn);
            publisher.run(Shard.WHOLE);
            publisher.publish(terminal, !arguments.has("no-report"));
            study.requireSuccess(Shard.WHOLE);
        }
    }

    private static AlignMode alignMode(Arguments arguments) {
        if (arguments.has("align-anyway") && arguments.has("no-align")) {
            throw new UsageException("--align-anyway and --no-align exclude each other");
        }
        return arguments.has("no-align")
                ? AlignMode.OFF
                : arguments.has("align-anyway") ? AlignMode.ANYWAY : AlignMode.AUTO;
    }
}
