package org.mvconceal.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.OutputNames;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.Link;
import org.mvconceal.workbench.loss.Links;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.Receiver;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.Toolbox;

/** {@code decode}: one pass over a stream, with a loss if one is given, concealing whatever is missing. */
public final class DecodeCommand implements Command {
    @Override
    public Usage usage() {
        Usage usage = new Usage(
                        "decode",
                        "STREAM...",
                        "Decode a stream, with a loss or damaged already, and conceal what is missing.")
                .option(
                        "output",
                        "FILE",
                        "a .yuv, .y4m or .png name, or - for Y4M on standard output;"
                                + " several views go to out_0.yuv, out_1.yuv and so on")
                .flag("side-by-side", "write all views into one video")
                .option("views", "LIST", "write only these view ids")
                .flag("md5", "print a line VIEW FRAMES MD5 for each view")
                .option("status", "FILE.csv", "list each lost macroblock with its source and vector")
                .option(
                        "method",
                        "SPEC",
                        "the concealment (default " + MethodSpec.DEFAULT + "); 'mvconceal methods' lists them")
                .flag("strict", "fail at the first error in the stream")
                .option("loss", "SPEC", "damage the stream on its way to the decoder")
                .example("damaged.264 -o repaired.y4m")
                .example("stereo.264 --loss slice:10% --seed 3 --method obma --side-by-side -o out.y4m");
        return CommonOptions.addDecoding(CommonOptions.addScope(CommonOptions.addSeed(usage)));
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        try (Toolbox toolbox = new Toolbox(Launcher.trusting(terminal::note), 1)) {
            run(arguments, toolbox, terminal);
        }
    }

    private static void run(Arguments arguments, Toolbox toolbox, Terminal terminal) throws IOException {
        StreamFiles given = CommonOptions.stream(arguments);
        if (!arguments.has("output") && (arguments.has("side-by-side") || arguments.has("views"))) {
            throw new UsageException("--side-by-side and --views need -o");
        }
        int frames = CommonOptions.frames(arguments);
        int seed = CommonOptions.seed(arguments);
        DecoderOptions options = new DecoderOptions()
                .threads(arguments.threads())
                .strict(arguments.has("strict"))
                .reusePictures(!arguments.has("side-by-side"));
        LossPlan loss = CommonOptions.losses(arguments).stream().findFirst().orElse(LossPlan.NONE);
        loss.reading().ifPresent(terminal::note);
        MethodSpec spec =
                toolbox.inTheLoop(Methods.load(), arguments.text("method").orElse(MethodSpec.DEFAULT));
        Concealment method = spec.concealment();
        List<Path> inputs = CommonOptions.inputs(arguments, given, loss);
        inputs.addAll(toolbox.scriptFiles());
        arguments.path("output").ifPresent(output -> OutputNames.requireRawVideo(output, inputs));

        // These need to know the views beforehand. Without them, one pass does, even over a pipe.
        boolean restores = spec.window() > 0;
        boolean summarised = restores || arguments.has("output") || arguments.has("loss") || arguments.has("geometry");
        StreamFiles stream = summarised ? given.repeatable() : given;
        StreamSummary summary = summarised ? StreamSummary.of(stream) : null;
        if (summary != null) {
            loss.checkAgainst(summary, Math.min(frames, summary.frames()), terminal::warn);
            options.cameras(TrialInput.cameras(arguments.text("geometry").orElse(""), summary.viewIds()));
        }
        try (DecodeOutputs outputs = new DecodeOutputs();
                Links links = new Links(stream)) {
            outputs.open(arguments, summary, inputs, loss, method);
            Link link = links.open(loss, seed);
            long unusable;
            try (Progress progress = new Progress(
                    terminal,
                    "Restoring",
                    restores ? Math.min(frames, summary == null ? 0 : summary.frames()) : 0,
                    summary == null ? 1 : summary.viewIds().size())) {
                Consumer<OutputPicture> sink =
                        outputs.andThen(picture -> progress.advance(1)).andThen(OutputPicture::release);
                unusable = decode(stream, new Receiver(link, options.concealment(method), frames, sink), terminal);
            }
            outputs.commit(terminal);

            List<String> lines = new ArrayList<>(loss.loss() == null ? List.of() : List.of(link.summary()));
            lines.addAll(outputs.summary().lines());
            if (unusable > 0) {
                lines.add("Skipped " + Numbers.count(unusable, "NAL unit")
                        + ": damaged, repeated or without parameter sets");
            }
            if (outputs.summary().isDamaged()) {
                lines.add("Method: "
                        + new MethodDescription(method.name(), method.delay(), method.usesLostInformation()).label()
                        + ", with a delay of " + Numbers.count(method.delay(), "picture"));
                if (!arguments.has("method")) {
                    lines.add(
                            "If you can wait, --method restore also repairs the error that spread to received blocks");
                }
            }
            lines.forEach(outputs.usesStandardOutput() ? terminal::note : terminal::print);
        }
    }

    /** Returns the number of packets that could not be used. */
    private static long decode(StreamFiles stream, Receiver receiver, Terminal terminal) throws IOException {
        long unusable = 0;
        try (receiver;
                PacketReader packets = stream.open()) {
            for (Packet packet = packets.next(); packet != null && !receiver.isDone(); packet = packets.next()) {
                unusable += packet.problem().isPresent() ? 1 : 0;
                receiver.send(packet);
            }
            receiver.finish();
            packets.warnings().forEach(terminal::warn);
        }
        return unusable;
    }
}
