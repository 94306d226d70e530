package org.mvconceal.sequences.container;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A source whose container yields several units at a time. */
abstract class BatchReader implements NalSource {
    private final Queue<byte[]> ready = new ArrayDeque<>();

    /** Reads on and adds the units found, which may be none. Returns false if there was nothing left to read. */
    abstract boolean readBatch(Queue<byte[]> out) throws IOException;

    @Override
    public final byte @Nullable [] next() throws IOException {
        while (ready.isEmpty()) {
            if (!readBatch(ready)) {
                break;
            }
        }
        return ready.poll();
    }
}
