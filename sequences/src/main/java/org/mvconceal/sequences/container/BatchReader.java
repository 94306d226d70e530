package org.mvconceal.sequences.container;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A source whose container yields several units at a time. */
abstract class BatchReader implements NalSource {
    final ContainerInfo info;

    private final Queue<DeliveredUnit> ready = new ArrayDeque<>();
    private Delivery delivery = Delivery.UNKNOWN;
    private final SecondFields secondFields = new SecondFields();
    private long timedSample = -1;

    BatchReader(String name) {
        info = new ContainerInfo(name);
    }

    /** Reads on and adds the units found, which may be none. Returns false if there was nothing left to read. */
    abstract boolean readBatch(Queue<DeliveredUnit> out) throws IOException;

    @Override
    public final byte @Nullable [] next() throws IOException {
        while (ready.isEmpty()) {
            if (!readBatch(ready)) {
                break;
            }
        }
        DeliveredUnit unit = ready.poll();
        if (unit == null) {
            return null;
        }
        delivery = unit.delivery();
        if (!secondFields.isInOne(unit.bytes())
                && Nal.isSlice(unit.bytes())
                && delivery.sample() != timedSample
                && !Double.isNaN(delivery.seconds())) {
            timedSample = delivery.sample();
            info.rate.add(delivery.seconds(), delivery.splices());
        }
        return unit.bytes();
    }

    @Override
    public final Delivery delivery() {
        return delivery;
    }

    @Override
    public final ContainerInfo container() {
        return info;
    }
}
