package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.workbench.loss.Links;
import org.mvconceal.workbench.loss.Receiver;

/**
 * Feeds the same packets to many decoders, a chunk at a time. The sender works one chunk ahead, so each slice is parsed
 * once, pictures that no loss reaches are decoded once, and memory does not grow with the stream.
 */
final class Lockstep {
    private Lockstep() {}

    /** Makes the runs, and returns why each failed, if it did. */
    static List<Optional<String>> run(
            Testbed testbed,
            List<Run> runs,
            List<? extends PictureObserver> judges,
            int threads,
            DoubleConsumer progress)
            throws IOException {
        int frames = testbed.frames();
        boolean anyLoss = runs.stream().anyMatch(run -> run.loss().loss() != null);
        int threadsPerRun = Math.max(1, threads / (runs.size() + 1));
        List<TrialDecoder> lanes = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Sender sender = new Sender(testbed, frames, anyLoss);
                Links links = new Links(testbed.material().stream())) {
            for (int i = 0; i < runs.size(); i++) {
                Run run = runs.get(i);
                lanes.add(new TrialDecoder(
                        run,
                        judges.get(i),
                        sender,
                        sink -> new Receiver(
                                links.open(run.loss(), run.seed()),
                                testbed.options(run.method(), threadsPerRun),
                                testbed.alignment().pictures(),
                                testbed.retimed(sink))));
            }
            List<Packet> chunk = sender.next();
            while (!chunk.isEmpty() && lanes.stream().anyMatch(TrialDecoder::wantsPackets)) {
                List<Packet> current = chunk;
                Future<List<Packet>> next = pool.submit(sender::next);
                inParallel(pool, lanes, lane -> lane.receive(current));
                chunk = result(next);
                int passed = lanes.stream().mapToInt(TrialDecoder::frame).min().orElseThrow();
                sender.forgetBefore(passed);
                progress.accept(Math.min(1, passed / (double) frames));
            }
            if (lanes.stream().anyMatch(lane -> lane.failure().isEmpty())) {
                sender.finish();
                inParallel(pool, lanes, TrialDecoder::finish);
            }
            progress.accept(1);
            return lanes.stream().map(TrialDecoder::failure).toList();
        } finally {
            pool.shutdownNow();
            lanes.forEach(TrialDecoder::close);
        }
    }

    private static void inParallel(ExecutorService pool, List<TrialDecoder> lanes, Consumer<TrialDecoder> step)
            throws IOException {
        List<Future<?>> steps = new ArrayList<>();
        lanes.forEach(lane -> steps.add(pool.submit(() -> step.accept(lane))));
        for (Future<?> each : steps) {
            result(each);
        }
    }

    private static <T> T result(Future<T> future) throws IOException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
