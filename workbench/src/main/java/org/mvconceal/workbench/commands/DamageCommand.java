package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.masks.BitErrors;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.sequences.internal.io.OutputFile;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.Survey;
import org.mvconceal.workbench.loss.Link;
import org.mvconceal.workbench.loss.Links;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.MaskWriter;

/** {@code damage}: writes what is left of a stream after a packet loss, or the macroblocks that a loss takes. */
public final class DamageCommand implements Command {
    private static final byte[] START_CODE = {0, 0, 0, 1};

    @Override
    public Usage usage() {
        Usage usage = new Usage(
                        "damage",
                        "STREAM... --loss SPEC -o OUT.264|MASK.csv",
                        "Write a stream with packets lost, or the mask of a loss.")
                .option("loss", "SPEC", "what to lose")
                .option(
                        "output",
                        "FILE",
                        "a .csv name for the lost macroblocks; any other name, or -, for the damaged Annex B stream")
                .example("clean.264 --loss slice:10%:burst=3 --seed 2 -o damaged.264")
                .example("clean.264 --loss mb:22% -o mask.csv");
        return CommonOptions.addScope(CommonOptions.addSeed(usage));
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        StreamFiles given = CommonOptions.stream(arguments);
        arguments.required("loss");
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
        Survey survey = Survey.of(stream);
        loss.checkAgainst(survey, survey.frames(), terminal::warn);

        try (OutputFile file = OutputFile.create(path, inputs);
                Links links = new Links(stream);
                PacketReader packets = stream.open()) {
            Link link = links.open(loss, seed);
            String written = "";
            if (asMask) {
                written = "; " + MaskWriter.write(packets, link, file.writer());
            } else {
                writeStream(packets, link, file);
            }
            file.commit();
            (CommonOptions.isStandardOutput(arguments, "output") ? terminal.withoutStandardOutput() : terminal)
                    .print(link.summary() + written);
        }
    }

    private static void writeStream(PacketReader packets, Link link, OutputFile file) throws IOException {
        for (Packet packet = packets.next(); packet != null; packet = packets.next()) {
            Packet arrived = link.carry(packet);
            for (byte[] unit : arrived == null ? List.<byte[]>of() : arrived.units()) {
                file.write(START_CODE);
                file.write(unit);
            }
        }
    }
}
