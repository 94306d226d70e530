package org.mvconceal.workbench.loss;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.TrueTimeline;
import org.mvconceal.masks.Loss;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.masks.PacketLoss;

/** A decoder at the far end of a link. Its sink gets one picture per source picture per view, whatever is lost. */
public final class Receiver implements AutoCloseable {
    private final Link link;
    private final @Nullable TrueTimeline timeline;
    private final Decoder decoder;

    /** Completes the options with the link's mask and with the limit of {@code frames} pictures per view. */
    public Receiver(Link link, DecoderOptions options, int frames, Consumer<OutputPicture> sink) {
        this.link = link;
        Loss loss = link.plan().loss();
        if (loss instanceof MaskLoss) {
            options.mask(link::mask, link.plan().spread());
        }
        // Under packet loss the decoder may miscount frames, so the true timeline applies the limit. It gets no
        // time stamps, so that a loss has the same outcome in every container.
        timeline = loss instanceof PacketLoss ? new TrueTimeline(frames, sink) : null;
        decoder = timeline == null
                ? new Decoder(options.frames(frames), sink)
                : new Decoder(options.timestamps(false), timeline);
    }

    /** Sends the stream's next packet over the link. */
    public void send(Packet packet) {
        Packet arrived = link.carry(packet);
        if (timeline != null) {
            timeline.sent(packet, arrived != null);
        }
        if (arrived != null) {
            decoder.accept(arrived);
        }
    }

    /** Whether further packets would change nothing. */
    public boolean isDone() {
        return timeline == null ? decoder.isDone() : timeline.isDone();
    }

    /** As {@link Decoder#finishSome}. */
    public boolean finishSome(int accessUnits) {
        return !isDone() && decoder.finishSome(accessUnits);
    }

    /** Ends the stream, and delivers the remaining pictures. */
    public void finish() {
        if (timeline == null) {
            decoder.finish();
        } else if (!timeline.isDone()) {
            decoder.finish();
            timeline.finish();
        }
    }

    @Override
    public void close() {
        decoder.close();
    }
}
