package org.mvconceal.workbench.encoding;

import java.io.IOException;
import java.nio.file.Path;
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
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.results.Numbers;

/** Encodes video files, one for each view, into a stream file. */
public final class ViewEncoder {
    /** What was encoded. */
    public record EncodedViews(EncodeSummary summary, PictureSize size) {}

    private ViewEncoder() {}

    public static Usage addOptions(Usage usage) {
        usage.option("output", "OUT.264", "the Annex B stream")
                .option("size", "WxH", "of raw YUV whose name does not give it")
                .option("frames", "N", "stop after this many frames")
                .option("recon", "OUT.yuv", "also write the decoded pictures; out_0.yuv and so on for several views")
                .option(
                        "stats",
                        "FILE.csv",
                        "also write each picture's type, QP, bytes, PSNR and motion-compensation PSNR");
        return EncoderOptions.add(usage)
                .option("threads", "N", "threads to use (default: all cores); the stream does not depend on it");
    }

    /** Encodes the views, in order of view id, with options that {@link #addOptions} declares. */
    public static EncodedViews encode(List<Path> views, Path output, Arguments arguments, Terminal terminal)
            throws IOException {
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
                            output,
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
            return new EncodedViews(summary, clips.size());
        }
    }
}
