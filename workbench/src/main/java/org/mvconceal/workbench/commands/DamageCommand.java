package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.masks.BitErrors;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.OutputNames;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.loss.Link;
import org.mvconceal.workbench.loss.Links;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.MaskWriter;
import org.mvconceal.workbench.loss.ObservedLoss;

/** {@code damage}: writes a stream after a packet loss, the macroblocks that a loss takes, or a capture's trace. */
public final class DamageCommand implements Command {
    @Override
    public Usage usage() {
        Usage usage = new Usage(
                        "damage",
                        "STREAM... [--loss SPEC] -o OUT.264|MASK.csv|TRACE.txt",
                        "Write a stream with packets lost, the mask of a loss, or a capture's trace.")
                .option("loss", "SPEC", "what to lose; without it, the loss that a packet capture shows is written")
                .option(
                        "output",
                        "FILE",
                        "a .csv name for the lost macroblocks; any other name, or -, for the damaged Annex B stream")
                .example("clean.264 --loss slice:10%:burst=3 --seed 2 -o damaged.264")
                .example("clean.264 --loss mb:22% -o mask.csv")
                .example("call.pcapng -o trace.txt");
        return CommonOptions.addScope(CommonOptions.addCapture(CommonOptions.addSeed(usage)));
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        StreamFiles given = CommonOptions.stream(arguments);
        if (!arguments.has("loss")) {
            writeTrace(arguments, given, terminal);
            return;
        }
        Path path = Path.of(arguments.required("output"));
        int seed = CommonOptions.seed(arguments);
        LossPlan loss = CommonOptions.losses(arguments).get(0);
        boolean asMask = path.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
        if (!asMask && loss.loss() instanceof MaskLoss) {
            throw new UsageException("a stream cannot hold the mask loss " + loss.label()
                    + "; write it to a .csv file, or use slice, trace or frame");
        }
        if (asMask && loss.loss() instanceof BitErrors) {
            throw new UsageException(
                    "bit errors have no mask; write a stream, and 'decode --status' lists what they cost");
        }
        List<Path> inputs = CommonOptions.inputs(arguments, given, loss);
        OutputNames.requireAnnexB(path, inputs);
        loss.reading().ifPresent(terminal::note);
        StreamFiles stream = given.repeatable();
        StreamSummary summary = StreamSummary.of(stream);
        summary.warnings().forEach(terminal::warn);
        loss.checkAgainst(summary, summary.frames(), terminal::warn);

        try (OutputFile file = OutputFile.create(path, inputs);
                Links links = new Links(stream);
                PacketReader packets = stream.open()) {
            Link link = links.open(loss, seed);
            String written = "";
            if (asMask) {
                written = "; " + MaskWriter.write(packets, link, file.writer());
            } else {
                link.carryAll(packets, file, (slice, offset) -> {});
            }
            file.commit();
            report(arguments, terminal, link.summary() + written);
        }
    }

    private static void writeTrace(Arguments arguments, StreamFiles given, Terminal terminal) throws IOException {
        CommonOptions.losses(arguments);
        Path capture = given.repeatable().files().get(0);
        if (given.files().size() > 1 || !ObservedLoss.isCapture(capture)) {
            throw new UsageException("missing --loss; only a packet capture shows a loss of its own");
        }
        Path path = Path.of(arguments.required("output"));
        List<Path> inputs = CommonOptions.inputs(arguments, given, LossPlan.NONE);
        OutputNames.requireTrace(path, inputs);
        try (OutputFile file = OutputFile.create(path, inputs)) {
            String summary = ObservedLoss.write(capture, given.rtpStream(), file.writer(), terminal::warn);
            file.commit();
            report(arguments, terminal, summary);
        }
    }

    private static void report(Arguments arguments, Terminal terminal, String summary) {
        (CommonOptions.isStandardOutput(arguments, "output") ? terminal.withoutStandardOutput() : terminal)
                .print(summary);
    }
}
