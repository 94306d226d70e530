package org.mvconceal.core.encoder;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.mvconceal.core.internal.coding.PictureJob;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.VideoReader;

/** Reads, codes and writes a sequence with a bounded number of pictures under way. */
final class Pipeline {
    /** Enough for each thread to have an intra period of its own in a single view of P pictures. */
    private static final int PICTURES_PER_THREAD = 16;
    /** A generous count of the memory that a macroblock under way holds. */
    private static final int BYTES_PER_MB = 4096;

    /** The 3200 bits of A.3.1. */
    private static final int MOST_BYTES_PER_MB = 400;

    /** A generous size for a slice header with its start code and prefix. */
    private static final int MOST_BYTES_PER_HEADER = 64;

    private final EncoderSettings settings;
    private final Headers headers;
    private final SourceFrames sources;
    private final PictureJob.Constraints limits;
    private final long maxUnderWay;
    private final Deque<List<CodingChain.Task>> underWay = new ArrayDeque<>();

    /** An access unit with its source pictures. */
    private record Input(PlannedUnit unit, List<Picture> pictures) {}

    Pipeline(EncoderSettings settings, List<? extends VideoReader> views) {
        if (views.isEmpty() || views.size() > EncoderSettings.MAX_VIEWS) {
            throw new InputException(
                    "the encoder takes 1 to " + EncoderSettings.MAX_VIEWS + " views, not " + views.size());
        }
        this.settings = settings;
        headers = new Headers(
                settings, views.size(), views.get(0).size(), views.get(0).frameRate());
        sources = new SourceFrames(views, headers.plan.layout().codingOrder(), settings.frames);
        Sps sps = headers.sequenceSets().get(0);
        // The bit rate can only raise the level, and so only widen the range.
        Level level =
                new LevelMeter(sps, headers.plan.buffer().frames()).lowest().orElse(Level.HIGHEST);
        limits = new PictureJob.Constraints(
                settings.searchRange,
                Math.min(settings.searchRange, level.verticalRange() - 1),
                settings.slicing.maxMacroblocks(sps.widthMbs()),
                settings.slicing.maxBytes(),
                settings.smallPartitions ? mostVectors(sps) : 0);
        long affordable = Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_MB / sps.sizeMbs();
        long wanted = Math.max((long) PICTURES_PER_THREAD * settings.threads, 2L * views.size());
        maxUnderWay = settings.threads == 1 ? 0 : Math.min(affordable, wanted) / views.size();
    }

    /**
     * Half of MaxMvsPer2Mb. The level is known only at the end, so a macroblock may have sixteen vectors only if the
     * largest pictures that could come keep the stream within level 3.
     */
    private int mostVectors(Sps sps) {
        int sliceMbs =
                settings.slicing.maxBytes() < Integer.MAX_VALUE ? 1 : settings.slicing.maxMacroblocks(sps.widthMbs());
        int slices = Math.min(sps.sizeMbs(), (sps.sizeMbs() - 1) / sliceMbs + settings.sliceGroups);
        int views = headers.plan.layout().views().size();
        long bytes = (long) MOST_BYTES_PER_MB * sps.sizeMbs() + (long) MOST_BYTES_PER_HEADER * slices;
        StreamLevels worst = new StreamLevels(headers);
        // The first access unit has limits of its own.
        for (int unit = 0; unit < 2; unit++) {
            worst.add(0, Collections.nCopies(views, new StreamLevels.CodedSize(bytes, slices, sps.sizeMbs())));
        }
        return worst.lowest().stream().allMatch(level -> level.idc() <= 30) ? 16 : 8;
    }

    /** Writes all but the stream's opening. */
    StreamAssembler run(OutputStream slices, Consumer<EncodedPicture> listener) throws IOException {
        StreamAssembler stream = new StreamAssembler(headers, slices, listener);
        if (settings.threads == 1) {
            run(stream, Runnable::run);
            return stream;
        }
        ExecutorService pool = Executors.newFixedThreadPool(settings.threads, work -> {
            Thread thread = new Thread(work, "encoder");
            thread.setDaemon(true);
            return thread;
        });
        try {
            run(stream, pool);
        } finally {
            pool.shutdownNow();
        }
        return stream;
    }

    private void run(StreamAssembler stream, Executor executor) throws IOException {
        Schedule schedule = headers.plan.schedules().get();
        CodingChain chain = new CodingChain(headers, limits, executor);
        VectorCorrector corrector =
                new VectorCorrector(settings.correction, new CodingChain(headers, limits, executor));
        boolean corrects = settings.correction.alpha() > 0;
        List<Input> held = List.of();
        List<Input> group;
        do {
            group = schedule.next(sources::readUpTo).stream()
                    .map(unit -> new Input(unit, sources.take(unit.frame())))
                    .toList();
            if (corrects) {
                group.forEach(input -> corrector.lookAhead(input.unit, input.pictures));
            }
            for (Input input : corrects ? held : group) {
                underWay.add(chain.submit(input.unit, input.pictures, corrector::correctionOf));
                drain(stream, maxUnderWay);
            }
            held = corrects ? group : held;
        } while (!group.isEmpty());
        drain(stream, 0);
    }

    private void drain(StreamAssembler stream, long keep) throws IOException {
        while (underWay.size() > keep) {
            stream.add(underWay.remove());
        }
    }
}
