package org.mvconceal.workbench.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;

/** Decodes a stream as its pictures are asked for. */
public final class PictureReader implements Closeable {
    private final Deque<OutputPicture> ready = new ArrayDeque<>();
    private final PacketReader packets;
    private final Decoder decoder;
    private boolean ended;

    public PictureReader(StreamFiles stream, DecoderOptions options) throws IOException {
        packets = stream.open();
        decoder = new Decoder(options, ready::add);
    }

    /** The next picture in display order, or null at the end. */
    public @Nullable OutputPicture next() throws IOException {
        while (ready.isEmpty() && !ended) {
            Packet packet = decoder.isDone() ? null : packets.next();
            if (packet == null) {
                decoder.finish();
                ended = true;
            } else {
                decoder.accept(packet);
            }
        }
        return ready.poll();
    }

    @Override
    public void close() throws IOException {
        decoder.close();
        packets.close();
    }
}
