package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.align.Aligner;
import org.mvconceal.workbench.align.Alignment;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.results.Metric;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.tables.Table;
import org.mvconceal.workbench.trial.GroundTruth;

/** {@code psnr}: scores one video against another. */
public final class PsnrCommand implements Command {
    private static final List<Metric> METRICS =
            List.of(Metric.PSNR_Y, Metric.PSNR_U, Metric.PSNR_V, Metric.PSNR_Y_POOLED, Metric.SSIM_Y);
    private static final int DECIMALS = 4;
    private static final int MID_GREY = 128;

    @Override
    public Usage usage() {
        return new Usage(
                        "psnr", "ORIGINAL DECODED", "Score one video against another: YUV, Y4M, PNG series or streams.")
                .option("size", "WxH", "the size of raw video, where neither a name nor the other video gives it")
                .option("frames", "N", "score only this many frames")
                .flag("per-frame", "print CSV with a row per picture")
                .flag("align", "pair the pictures by content, and hold the last one where frames are missing")
                .flag("align-anyway", "as --align, but score the best guess even if it is unsure")
                .example("foreman_cif.yuv repaired.y4m")
                .example("foreman_cif.yuv skipped_frames.y4m --align")
                .example("'cam_%d.yuv' 'out_%d.yuv' --size 640x480 --per-frame");
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        List<Path> files = StreamFiles.repeatable(arguments.files("ORIGINAL or DECODED", 2, 2));
        int frames = CommonOptions.frames(arguments);
        PictureSize size = arguments.parsed("size", PictureSize::parse).orElse(null);
        if (size == null) {
            size = statedSize(files);
        }
        try (Clips original = Clips.open(files.subList(0, 1), size);
                Clips decoded = Clips.open(files.subList(1, 2), size)) {
            Stream.concat(original.warnings().stream(), decoded.warnings().stream())
                    .forEach(terminal::warn);
            if (original.views().size() != decoded.views().size()) {
                throw new InputException(
                        files.get(0) + " has " + Numbers.count(original.views().size(), "view") + ", but "
                                + files.get(1) + " has " + decoded.views().size());
            }
            Alignment alignment = arguments.has("align") || arguments.has("align-anyway")
                    ? align(files, size, frames, arguments.has("align-anyway"), terminal)
                    : byPosition(files, original.length(), decoded.length(), frames, terminal);
            score(original, decoded, alignment, arguments.has("per-frame"), terminal);
        }
    }

    private static Alignment byPosition(List<Path> files, int original, int decoded, int frames, Terminal terminal) {
        int scored = Math.min(frames, Math.min(original, decoded));
        if (original != decoded && scored < frames) {
            terminal.warn(files.get(0) + " has " + original + " pictures and " + files.get(1) + " has " + decoded
                    + "; only the first " + scored + " are scored. If frames are missing in between, use --align");
        } else if (original != decoded) {
            terminal.note("The videos differ in length. If frames are missing among those scored, use --align.");
        }
        return Alignment.byPosition(scored);
    }

    private static Alignment align(List<Path> files, PictureSize size, int frames, boolean anyway, Terminal terminal)
            throws IOException {
        try (Clips original = Clips.open(files.subList(0, 1), size);
                Clips decoded = Clips.open(files.subList(1, 2), size)) {
            Alignment alignment = Aligner.align(decoded, original, frames);
            if (!anyway && alignment.objection().isPresent()) {
                throw new InputException("cannot align " + files.get(1) + " with " + files.get(0) + ": "
                        + alignment.objection().get()
                        + ". Score the best guess with --align-anyway, or by position without --align");
            }
            alignment.findings().forEach(line -> terminal.warn(files.get(1) + ", aligned by content: " + line));
            if (alignment.overruns()) {
                terminal.warn(files.get(1) + " goes on after the " + original.length() + " pictures of " + files.get(0)
                        + "; only those are scored");
            } else if (alignment.frames() < Math.min(frames, original.length())) {
                terminal.warn(files.get(0) + " has " + original.length() + " pictures; only the first "
                        + alignment.frames() + " are scored, since nothing shows whether pictures were lost after the"
                        + " end of " + files.get(1));
            }
            return alignment;
        }
    }

    /** The size of the first video that states one. */
    private static PictureSize statedSize(List<Path> files) throws IOException {
        try (Clips first = Clips.open(files.subList(0, 1), null)) {
            return first.size();
        } catch (InputException problem) {
            try (Clips second = Clips.open(files.subList(1, 2), null)) {
                return second.size();
            } catch (InputException other) {
                problem.addSuppressed(other);
                throw problem;
            }
        }
    }

    private static void score(Clips original, Clips decoded, Alignment alignment, boolean perFrame, Terminal terminal)
            throws IOException {
        List<Tally> totals =
                Stream.generate(Tally::new).limit(original.views().size()).toList();
        if (perFrame) {
            terminal.print(String.join(",", header("frame")));
        }
        Picture grey = Picture.allocate(original.size().width(), original.size().height());
        grey.fillGrey(0, 0, grey.width(), grey.height(), MID_GREY);
        List<Picture> actual = Collections.nCopies(totals.size(), grey);
        for (int frame = 0, picture = 0; frame < alignment.frames(); frame++) {
            List<Picture> expected = original.next();
            for (; alignment.frameOf(picture) <= frame; picture++) {
                List<Picture> next = decoded.next();
                actual = alignment.frameOf(picture) == frame ? next : actual;
            }
            if (expected.isEmpty() || actual.isEmpty()) {
                break;
            }
            for (int view = 0; view < totals.size(); view++) {
                Tally tally = GroundTruth.compare(actual.get(view), expected.get(view));
                totals.get(view).add(tally);
                if (perFrame) {
                    terminal.print(String.join(",", row(view, frame, tally)));
                }
            }
        }
        if (!perFrame) {
            terminal.out()
                    .print(Table.plain(
                                    1,
                                    header("pictures"),
                                    IntStream.range(0, totals.size())
                                            .mapToObj(view -> row(
                                                    view, (int) Metric.PICTURES.of(totals.get(view)), totals.get(view)))
                                            .toList())
                            .text());
        }
    }

    private static List<String> header(String second) {
        return Stream.concat(Stream.of("view", second), METRICS.stream().map(Metric::column))
                .toList();
    }

    private static List<String> row(int view, int second, Tally tally) {
        return Stream.concat(
                        Stream.of(view, second).map(String::valueOf),
                        METRICS.stream().map(metric -> Numbers.fixed(metric.of(tally), DECIMALS)))
                .toList();
    }
}
