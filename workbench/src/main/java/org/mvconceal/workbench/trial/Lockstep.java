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

    /** Runs the trials, and returns why each failed, if it did. */
    static List<Optional<String>> run(
            TrialRunner runner,
            List<TrialSettings> trials,
            List<? extends PictureObserver> observers,
            int threads,
            DoubleConsumer progress)
            throws IOException {
        int frames = runner.frames();
        boolean anyLoss = trials.stream().anyMatch(trial -> trial.loss().loss() != null);
        // A second stage outlasts the other trials many times over, so it shares the threads with its like alone.
        int secondStages = (int)
                trials.stream().filter(trial -> trial.method().window() > 0).count();
        List<TrialDecoder> decoders = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Sender sender = new Sender(runner, frames, anyLoss);
                Links links = new Links(runner.input().stream())) {
            for (int i = 0; i < trials.size(); i++) {
                TrialSettings trial = trials.get(i);
                int threadsPerTrial =
                        Math.max(1, threads / (trial.method().window() > 0 ? secondStages : trials.size() + 1));
                // Without an error-free decode, the trials share what they can among themselves.
                boolean reuse = anyLoss && !observers.get(i).keepsPictures();
                decoders.add(new TrialDecoder(
                        trial,
                        observers.get(i),
                        runner,
                        sender,
                        sink -> new Receiver(
                                links.open(trial.loss(), trial.seed()),
                                runner.options(trial.method(), threadsPerTrial).reusePictures(reuse),
                                runner.alignment().pictures(),
                                runner.retimed(sink))));
            }
            inParallel(pool, decoders, TrialDecoder::prepare);
            List<Packet> chunk = sender.next();
            while (!chunk.isEmpty() && decoders.stream().anyMatch(TrialDecoder::wantsPackets)) {
                List<Packet> current = chunk;
                Future<List<Packet>> next = pool.submit(sender::next);
                inParallel(pool, decoders, decoder -> decoder.receive(current));
                chunk = result(next);
                pass(sender, decoders, frames, progress);
            }
            if (decoders.stream().anyMatch(decoder -> decoder.failure().isEmpty())) {
                boolean more = chunk.isEmpty() && sender.finishSome();
                while (more) {
                    Future<Boolean> next = pool.submit(sender::finishSome);
                    inParallel(pool, decoders, decoder -> decoder.finishSome(sender.chunkUnits()));
                    more = result(next);
                    pass(sender, decoders, frames, progress);
                }
                sender.finish();
                inParallel(pool, decoders, TrialDecoder::finish);
            }
            progress.accept(1);
            return decoders.stream().map(TrialDecoder::failure).toList();
        } finally {
            pool.shutdownNow();
            decoders.forEach(TrialDecoder::close);
        }
    }

    private static void pass(Sender sender, List<TrialDecoder> decoders, int frames, DoubleConsumer progress) {
        int passed = decoders.stream().mapToInt(TrialDecoder::frame).min().orElseThrow();
        sender.forgetBefore(passed);
        progress.accept(Math.min(1, passed / (double) frames));
    }

    private static void inParallel(ExecutorService pool, List<TrialDecoder> decoders, Consumer<TrialDecoder> step)
            throws IOException {
        List<Future<?>> steps = new ArrayList<>();
        decoders.forEach(decoder -> steps.add(pool.submit(() -> step.accept(decoder))));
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
