package org.mvconceal.workbench.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.masks.Ranges;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.output.Checksums;
import org.mvconceal.workbench.output.DecodeSummary;
import org.mvconceal.workbench.output.SideBySide;
import org.mvconceal.workbench.output.StatusFile;
import org.mvconceal.workbench.output.ViewWriters;

/** Everything that {@code decode} was asked to do with its pictures. No file gets its name before {@link #commit}. */
final class DecodeOutputs implements Consumer<OutputPicture>, AutoCloseable {
    private final DecodeSummary summary = new DecodeSummary();
    private final Checksums checksums = new Checksums();
    private final List<Consumer<OutputPicture>> sinks = new ArrayList<>(List.of(summary));
    private @Nullable ViewWriters video;
    private @Nullable OutputFile status;
    private boolean usesStandardOutput;

    /** Starts the files; the stream's summary is needed if there is a video among them. */
    void open(
            Arguments arguments, @Nullable StreamSummary stream, List<Path> inputs, LossPlan loss, Concealment method) {
        long toStandardOutput = Stream.of("output", "status")
                        .filter(option -> CommonOptions.isStandardOutput(arguments, option))
                        .count()
                + (arguments.has("md5") ? 1 : 0);
        if (toStandardOutput > 1) {
            throw new UsageException("only one of -o, --status and --md5 can use standard output");
        }
        usesStandardOutput = toStandardOutput > 0;
        if (arguments.has("md5")) {
            sinks.add(checksums);
        }
        if (arguments.has("status")) {
            Path path = Path.of(arguments.required("status"));
            if (arguments
                    .path("output")
                    .filter(output -> output.toAbsolutePath()
                            .normalize()
                            .equals(path.toAbsolutePath().normalize()))
                    .isPresent()) {
                throw new UsageException("-o and --status name the same file");
            }
            status = OutputFile.create(path, inputs);
            sinks.add(new StatusFile(
                    status, loss.loss() == null ? "packet" : loss.model(), method.usesLostInformation()));
        }
        if (arguments.has("output")) {
            openVideo(arguments, Objects.requireNonNull(stream), inputs);
        }
    }

    private void openVideo(Arguments arguments, StreamSummary stream, List<Path> inputs) {
        Path path = Path.of(arguments.required("output"));
        Optional<Ranges> wanted = arguments.parsed("views", Ranges::parse);
        List<Integer> views = stream.viewIds().stream()
                .filter(view -> wanted.isEmpty() || wanted.get().contains(view))
                .toList();
        if (views.isEmpty()) {
            throw new InputException("--views names none of the stream's view ids " + stream.viewIds());
        }
        boolean joined = arguments.has("side-by-side");
        if (views.size() > 1 && !joined && OutputFile.isDevice(path) && !path.equals(Path.of("/dev/null"))) {
            throw new UsageException("a pipe takes one video; add --side-by-side, or choose a view with --views");
        }
        ViewWriters writers =
                new ViewWriters(path, joined ? List.of(0) : views, stream.frameRate(), stream.display(), inputs);
        video = writers;
        BiConsumer<Integer, Picture> sink =
                joined ? new SideBySide(views, picture -> writers.write(0, picture)) : writers::write;
        sinks.add(picture -> sink.accept(picture.view(), picture.picture()));
    }

    @Override
    public void accept(OutputPicture picture) {
        for (Consumer<OutputPicture> sink : sinks) {
            sink.accept(picture);
        }
    }

    void commit(Terminal terminal) {
        if (video != null) {
            video.commit();
        }
        if (status != null) {
            status.commit();
        }
        checksums.lines().forEach(terminal::print);
    }

    DecodeSummary summary() {
        return summary;
    }

    boolean usesStandardOutput() {
        return usesStandardOutput;
    }

    @Override
    public void close() {
        if (video != null) {
            video.close();
        }
        if (status != null) {
            status.close();
        }
    }
}
