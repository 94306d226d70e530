package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.core.encoder.EncodeSummary;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.encoding.ViewEncoder;
import org.mvconceal.workbench.encoding.ViewEncoder.EncodedViews;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.tables.Table;

/** {@code encode}: camera views into one H.264 or MVC stream. */
public final class EncodeCommand implements Command {
    @Override
    public Usage usage() {
        Usage usage = new Usage("encode", "VIEW... -o OUT.264", "Encode one view as H.264, or up to 16 as MVC.");
        return ViewEncoder.addOptions(usage)
                .details("A view is raw YUV, Y4M, numbered PNGs or a decodable stream. Give them in order of view id;\n"
                        + "cam_%d.yuv names them all.")
                .example("cam_%d.yuv --size 640x480 --qp 28 --gop 12 -o ballroom.264")
                .example("foreman_cif.yuv --profile baseline --gop 15 --slice-rows 1 --fmo dispersed -o foreman.264");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        List<Path> views = VideoFiles.views(arguments.files("VIEW", 1, CommonOptions.MOST_FILES));
        EncodedViews encoded = ViewEncoder.encode(views, Path.of(arguments.required("output")), arguments, terminal);
        boolean piped = Stream.of("output", "recon", "stats")
                .anyMatch(option -> CommonOptions.isStandardOutput(arguments, option));
        print(encoded.summary(), encoded.size(), piped ? terminal.withoutStandardOutput() : terminal);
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
