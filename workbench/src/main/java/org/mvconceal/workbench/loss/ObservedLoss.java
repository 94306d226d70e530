package org.mvconceal.workbench.loss;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.capture.Capture;
import org.mvconceal.sequences.internal.capture.ChosenFlow;
import org.mvconceal.sequences.internal.capture.FlowReader;
import org.mvconceal.sequences.internal.capture.OrderedPacket;
import org.mvconceal.sequences.internal.capture.PacketFlow;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.RereadableFile;
import org.mvconceal.sequences.userio.TextFile;
import org.mvconceal.workbench.results.Numbers;

/** The loss that a packet capture shows, as a trace. Sequence numbers are enough, so the video need not be readable. */
public final class ObservedLoss {
    private ObservedLoss() {}

    /** The file must be one that can be read again. */
    public static boolean isCapture(Path file) throws IOException {
        try (InputStream in = InputFile.open(file)) {
            return Capture.recognises(in.readNBytes(Capture.SIGNATURE_BYTES));
        }
    }

    /**
     * Writes a digit for each packet that was sent, and returns a summary.
     *
     * @param rtpStream as {@code --stream} gives it, or 0
     */
    public static String write(Path file, int rtpStream, Writer out, Consumer<String> warnings) throws IOException {
        try (RereadableFile source = new RereadableFile(file, InputStream.nullInputStream())) {
            Capture capture = new Capture(source);
            ChosenFlow chosen = new ChosenFlow(capture, rtpStream);
            PacketFlow flow = chosen.flow();
            long sent = flow.packets() + flow.lost();
            String name = capture.name() + ": " + chosen.label();
            if (!flow.isRtp()) {
                throw new InputException(name + " is MPEG-TS without RTP, so no sequence numbers show its loss");
            }
            if (sent >= TextFile.MAX_BYTES) {
                throw new InputException(name + " spans " + sent + " packets, more than a trace can hold");
            }
            chosen.warnings().forEach(warnings);
            long bursts = 0;
            try (FlowReader packets = capture.read(flow)) {
                for (OrderedPacket arrival = packets.next(); arrival != null; arrival = packets.next()) {
                    out.write("1".repeat(arrival.lostBefore()) + "0");
                    bursts += arrival.lostBefore() > 0 ? 1 : 0;
                }
            }
            out.write('\n');
            out.flush();
            return "Observed in " + chosen.label() + " (" + flow.content() + "): " + flow.lost() + " of "
                    + Numbers.count(sent, "packet") + " lost (" + Numbers.percent((double) flow.lost(), (double) sent)
                    + "), in " + Numbers.count(bursts, "burst");
        }
    }
}
