package org.mvconceal.workbench.encoding;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.encoder.EncodedPicture;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.VideoFiles;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.OutputNames;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.output.ViewWriters;
import org.mvconceal.workbench.results.Csv;
import org.mvconceal.workbench.results.Numbers;

/** The stream, the reconstruction and the statistics; none gets its name before all are complete. */
final class EncodeOutputs implements AutoCloseable {
    private static final List<String> OPTIONS = List.of("output", "recon", "stats");

    private final OutputFile stream;
    private @Nullable ViewWriters reconstruction;
    private @Nullable OutputFile stats;

    EncodeOutputs(Path output, Arguments arguments, List<Integer> views, FrameRate rate, List<Path> inputs) {
        requireDistinct(arguments, views);
        OutputNames.requireAnnexB(output, inputs);
        arguments.path("recon").ifPresent(name -> OutputNames.requireRawVideo(name, inputs));
        stream = OutputFile.create(output, inputs);
        try {
            reconstruction = arguments
                    .path("recon")
                    .map(name -> new ViewWriters(name, views, rate, inputs))
                    .orElse(null);
            stats = arguments
                    .path("stats")
                    .map(name -> OutputFile.create(name, inputs))
                    .orElse(null);
            addRow("view", "frame", "type", "layer", "qp", "bytes", "psnr_y", "mc_psnr_y");
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private static void requireDistinct(Arguments arguments, List<Integer> views) {
        List<Path> names = new ArrayList<>();
        for (String option : OPTIONS) {
            arguments.path(option).stream()
                    .flatMap(name -> option.equals("recon") && views.size() > 1
                            ? views.stream().map(view -> VideoFiles.ofView(name, view))
                            : Stream.of(name))
                    .filter(name -> !name.equals(Path.of("/dev/null")))
                    .forEach(name -> {
                        if (names.contains(name.toAbsolutePath().normalize())) {
                            throw new UsageException("two outputs would both go to " + name);
                        }
                        names.add(name.toAbsolutePath().normalize());
                    });
        }
    }

    OutputStream stream() {
        return stream;
    }

    void add(EncodedPicture picture) {
        CodedPicture plan = picture.plan();
        if (reconstruction != null) {
            reconstruction.write(plan.id().view(), picture.reconstruction());
        }
        if (stats != null) {
            addRow(
                    plan.id().view(),
                    plan.id().frame(),
                    plan.type(),
                    plan.layer(),
                    picture.qp(),
                    picture.bytes(),
                    Numbers.fixed(picture.psnrY(), 4),
                    Numbers.fixed(picture.predictionPsnrY().orElse(Double.NaN), 4));
        }
    }

    private void addRow(Object... cells) {
        if (stats != null) {
            stats.write((Csv.FORMAT.format(cells) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    void commit() {
        stream.commit();
        if (reconstruction != null) {
            reconstruction.commit();
        }
        if (stats != null) {
            stats.commit();
        }
    }

    @Override
    public void close() {
        stream.close();
        if (reconstruction != null) {
            reconstruction.close();
        }
        if (stats != null) {
            stats.close();
        }
    }
}
