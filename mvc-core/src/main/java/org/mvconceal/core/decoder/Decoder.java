package org.mvconceal.core.decoder;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.syntax.Limits;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.internal.timeline.Timeline;
import org.mvconceal.sequences.InputException;

/**
 * Decodes the packets that arrive, infers what is missing and conceals it in the loop. Pictures reach the sink on the
 * caller's thread, in display order, and within an instant in view order. Memory does not grow with the stream's
 * length.
 */
public final class Decoder implements AutoCloseable {
    /** Lost access units that a look-ahead may span, beyond the received ones that it counts. */
    private static final int LOST_AHEAD = 8;

    private final Timeline timeline;
    private final PartitionCollector partitions;
    private final Planner planner;
    private final @Nullable FramePool pool;
    private final Scheduler scheduler;
    private final Helpers helpers;
    private final PictureDecoder pictures;
    private final @Nullable RestoringSink restoring;
    private final boolean strict;
    private final boolean camerasGiven;
    /** Planned access units that wait for their look-ahead. */
    private final Deque<List<PictureTask>> planned = new ArrayDeque<>();

    private final Deque<AccessUnit> afterEnd = new ArrayDeque<>();
    private Map<Integer, CameraPosition> cameras;
    private String file = "";
    private long plannedPictures;
    private boolean ended;

    public Decoder(DecoderOptions options, Consumer<OutputPicture> sink) {
        timeline = Timeline.ofDecoder(options.timestamps, this::arrive);
        partitions = new PartitionCollector((slice, packets) -> timeline.accept(slice));
        pool = options.reuse && (options.concealment == null || !options.concealment.keepsPictures())
                ? new FramePool()
                : null;
        planner = new Planner(options.mask, pool);
        helpers = new Helpers(options.threads);
        pictures = new PictureDecoder(options, helpers);
        Restorer restorer = options.concealment == null
                ? null
                : options.concealment.newRestorer().orElse(null);
        restoring = restorer == null ? null : new RestoringSink(restorer, sink, () -> cameras, helpers);
        scheduler = new Scheduler(pictures, options.threads, options.frames, restoring == null ? sink : restoring);

        strict = options.strict;
        cameras = options.cameras;
        camerasGiven = !cameras.isEmpty();
    }

    /** Decodes all of a stream and closes it. */
    public static void decode(PacketReader stream, DecoderOptions options, Consumer<OutputPicture> sink)
            throws IOException {
        try (stream;
                Decoder decoder = new Decoder(options, sink)) {
            for (Packet packet = stream.next(); packet != null && !decoder.isDone(); packet = stream.next()) {
                decoder.accept(packet);
            }
            decoder.finish();
        }
    }

    /** Takes the next packet that arrived. */
    public void accept(Packet packet) {
        if (isDone()) {
            return;
        }
        file = packet.file;
        if (packet.slice != null) {
            partitions.addSlice(packet, packet.slice);
        } else if (packet.nal.isResidualPartition() && packet.problem == null) {
            partitions.addPartition(packet);
        } else if (strict && packet.problem != null) {
            throw new InputException("a NAL unit of type " + packet.nal.type() + " is unusable: " + packet.problem);
        } else if (packet.nal.type() == NalUnit.SEI && !camerasGiven) {
            cameras = packet.cameras().orElse(cameras);
        }
    }

    /** Whether the frame limit is reached, so that further packets are ignored. */
    public boolean isDone() {
        return scheduler.isDone();
    }

    /**
     * Ends the stream, and goes on with some of the access units that were held back to look for losses, which can be a
     * hundred. Decoders in lockstep stay so by calling this in turn, and then {@link #finish}.
     *
     * @return whether any are left
     */
    public boolean finishSome(int accessUnits) {
        if (!ended) {
            ended = true;
            partitions.flush();
            timeline.finish();
        }
        for (int i = 0; i < accessUnits && !afterEnd.isEmpty(); i++) {
            plan(afterEnd.remove());
        }
        return !afterEnd.isEmpty();
    }

    /** Ends the stream: the remaining pictures are decoded and delivered. */
    public void finish() {
        finishSome(Integer.MAX_VALUE);
        while (!planned.isEmpty()) {
            start();
        }
        scheduler.drain();
        if (restoring != null) {
            restoring.finish();
        }
    }

    /** Releases the threads, and closes the concealers. */
    @Override
    public void close() {
        scheduler.close();
        helpers.close();
        pictures.close();
    }

    private void arrive(AccessUnit unit) {
        if (ended) {
            afterEnd.add(unit);
        } else {
            plan(unit);
        }
    }

    private void plan(AccessUnit unit) {
        if (isDone()) {
            return;
        }
        Limits.requireHeap(file, unit.header.sps, unit.views.size());
        if (pool != null) {
            pool.collect(planner::keeps, plannedPictures, scheduler.finishedPictures());
        }
        List<PictureTask> tasks = planner.plan(unit, cameras);
        plannedPictures += tasks.size();
        if (!tasks.isEmpty()) {
            planned.add(tasks);
        }
        while (!planned.isEmpty() && hasItsLookAhead()) {
            start();
        }
    }

    private boolean hasItsLookAhead() {
        int wanted = 0;
        for (PictureTask task : planned.element()) {
            wanted = Math.max(wanted, pictures.lookAhead(task.isWhollyLost()));
        }
        return receivedAhead() >= wanted || planned.size() > wanted + LOST_AHEAD;
    }

    private int receivedAhead() {
        int count = planned.element().get(0).unit.isLost() ? 0 : -1;
        for (List<PictureTask> tasks : planned) {
            count += tasks.get(0).unit.isLost() ? 0 : 1;
        }
        return count;
    }

    private void start() {
        List<PictureTask> all = new ArrayList<>();
        for (List<PictureTask> tasks : planned) {
            all.addAll(tasks);
        }
        scheduler.start(all, planned.remove().size());
    }
}
