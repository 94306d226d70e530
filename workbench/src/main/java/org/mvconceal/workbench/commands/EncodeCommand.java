package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvconceal.core.encoder.EncodeSummary;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.tables.Table;

/** {@code encode}: camera views into one H.264 or MVC stream. */
public final class EncodeCommand implements Command {
    @Override
    public Usage usage() {
        Usage usage = new Usage("encode", "VIEW... -o OUT.264", "Encode one view as H.264, or up to 16 as MVC.")
                .option("output", "OUT.264", "the Annex B stream")
                .option("size", "WxH", "of raw YUV whose name does not give it")
                .option("frames", "N", "stop after this many frames")
                .option("recon", "OUT.yuv", "also write the decoded pictures; out_0.yuv and so on for several views")
                .option(
                        "stats",
                        "FILE.csv",
                        "also write each picture's type, QP, bytes, PSNR and motion-compensation PSNR");
        return EncoderOptions.add(usage)
                .option("threads", "N", "threads to use (default: all cores); the stream does not depend on it")
                .details("A view is raw YUV, Y4M, numbered PNGs or a decodable stream. Give them in order of view id;\n"
                        + "cam_%d.yuv names them all.")
                .example("cam_%d.yuv --size 640x480 --qp 28 --gop 12 -o ballroom.264")
                .example("foreman_cif.yuv --profile baseline --gop 15 --slice-rows 1 --fmo dispersed -o foreman.264");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        List<Path> views = VideoFiles.views(arguments.files("VIEW", 1, CommonOptions.MOST_FILES));
        arguments.required("output");
        EncoderSettings settings = EncoderOptions.settings(arguments);
        Optional<PictureSize> size = arguments.parsed("size", PictureSize::parse);
        int limit = arguments.integer("frames", Integer.MAX_VALUE, 1, Integer.MAX_VALUE);
        List<Path> inputs = Stream.of(
                        views.stream()
                                .flatMap(view -> VideoFiles.filesOf(view).stream())
                                .toList(),
                        TrialInput.geometryFile(arguments.text("geometry").orElse("")),
                        arguments.paths("plugin"))
                .flatMap(List::stream)
                .toList();
        try (Clips clips = Clips.open(views, size.orElse(null))) {
            ViewLayout layout = StructureOptions.layout(arguments, clips.views().size());
            settings.layout(StructureOptions.dependencies(arguments, layout));
            long frames =
                    Math.min(limit, clips.views().get(0).frameCount().orElse(arguments.has("frames") ? limit : 0));
            EncodeSummary summary;
            try (EncodeOutputs outputs = new EncodeOutputs(
                            arguments,
                            layout.codingOrder(),
                            EncoderOptions.rate(arguments)
                                    .orElse(clips.views().get(0).frameRate()),
                            inputs);
                    Progress progress = new Progress(
                            terminal, "Encoding", frames * clips.views().size())) {
                summary = Encoder.encode(settings, clips.views(), outputs.stream(), picture -> {
                    outputs.add(picture);
                    progress.advance(1);
                });
                outputs.commit();
            }
            clips.warnings().forEach(terminal::warn);
            summary.warnings().forEach(terminal::warn);
            if (arguments.has("frames") && summary.frames() < limit) {
                terminal.warn("the input has only " + Numbers.count(summary.frames(), "frame"));
            }
            print(
                    summary,
                    clips.size(),
                    EncodeOutputs.useStandardOutput(arguments) ? terminal.withoutStandardOutput() : terminal);
        }
    }

    private static void print(EncodeSummary summary, PictureSize size, Terminal terminal) {
        terminal.print(Numbers.count(summary.views().size(), "view") + " of " + size + ", "
                + Numbers.count(summary.frames(), "frame") + ", "
                + summary.profile().title() + " level "
                + Numbers.fixed(summary.levelIdc() / 10.0, 1));
        List<List<String>> rows = new ArrayList<>();
        for (EncodeSummary.ViewSummary view : summary.views()) {
            rows.add(row(
                    summary,
                    String.valueOf(view.id()),
                    view.bytes(),
                    view.psnrY(),
                    view.predictionPsnrY().orElse(Double.NaN)));
        }
        double prediction = summary.views().stream()
                .flatMapToDouble(view -> view.predictionPsnrY().stream())
                .average()
                .orElse(Double.NaN);
        rows.add(row(summary, "all", summary.bytes(), summary.psnrY(), prediction));
        terminal.out()
                .print(Table.plain(1, List.of("view", "bytes", "kbit/s", "psnr_y", "mc_psnr_y"), rows)
                        .text());
    }

    private static List<String> row(EncodeSummary summary, String name, long bytes, double psnr, double prediction) {
        return List.of(
                name,
                String.valueOf(bytes),
                Numbers.fixed(summary.kilobitsPerSecond(bytes), 1),
                Numbers.fixed(psnr, 3),
                Numbers.fixed(prediction, 3));
    }
}
