package org.mvconceal.workbench.trial;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.external.ExternalVideo;
import org.mvconceal.workbench.loss.Receiver;

/** One trial of a batch. Whatever it throws ends this trial alone. */
final class TrialDecoder implements AutoCloseable {
    private interface DecoderCall {
        void take() throws IOException;
    }

    private final TrialSettings settings;
    private final PictureObserver observer;
    private final TrialRunner runner;
    private final Sender sender;
    /** Pictures that are ahead of the error-free decode. */
    private final Deque<OutputPicture> waiting = new ArrayDeque<>();

    private @Nullable Receiver receiver;
    /** Another decoder's pictures, which take the place of the receiver's. */
    private @Nullable ExternalVideo external;

    private @Nullable String failure;
    private int frame;

    TrialDecoder(
            TrialSettings settings,
            PictureObserver observer,
            TrialRunner runner,
            Sender sender,
            Function<Consumer<OutputPicture>, Receiver> receivers) {
        this.settings = settings;
        this.observer = observer;
        this.runner = runner;
        this.sender = sender;
        attempt(() -> receiver = receivers.apply(waiting::add));
    }

    /**
     * Runs the other decoder, if the trial has one. It goes first, so that its pictures can keep step with the rest.
     */
    void prepare() {
        settings.method()
                .decoder()
                .ifPresent(decoder -> attempt(() -> external = new ExternalVideo(decoder, runner.job(settings))));
    }

    void receive(List<Packet> chunk) {
        attempt(() -> {
            for (Packet packet : chunk) {
                if (receiver != null && !receiver.isDone()) {
                    receiver.send(packet);
                }
                deliverWaiting();
            }
        });
    }

    void finishSome(int accessUnits) {
        attempt(() -> {
            Objects.requireNonNull(receiver).finishSome(accessUnits);
            deliverWaiting();
        });
    }

    void finish() {
        attempt(() -> {
            Objects.requireNonNull(receiver).finish();
            deliverWaiting();
            observer.finish();
        });
    }

    private void deliverWaiting() throws IOException {
        while (!waiting.isEmpty()) {
            GroundTruth groundTruth =
                    sender.groundTruth(waiting.element(), settings.loss().loss() != null);
            if (groundTruth == null) {
                return;
            }
            frame = waiting.element().frame();
            OutputPicture picture = waiting.remove();
            observer.accept(
                    external == null ? ShownPicture.ours(picture) : ShownPicture.theirs(picture, external),
                    groundTruth);
            picture.release();
        }
    }

    private void attempt(DecoderCall step) {
        if (failure != null) {
            return;
        }
        try {
            step.take();
        } catch (Exception | Error e) {
            close();
            receiver = null;
            waiting.clear();
            observer.abandon();
            failure = describe(e);
        }
    }

    private static String describe(Throwable thrown) {
        if (thrown instanceof InputException || thrown instanceof LossException) {
            return String.valueOf(thrown.getMessage());
        }
        return thrown
                + Stream.of(thrown.getStackTrace())
                        .filter(place -> place.getModuleName() == null)
                        .findFirst()
                        .map(place -> " at " + place)
                        .orElse("");
    }

    boolean wantsPackets() {
        return receiver != null && !receiver.isDone();
    }

    /** The first frame whose ground truth it may still need. */
    int frame() {
        return failure == null ? frame : Integer.MAX_VALUE;
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        if (receiver != null) {
            receiver.close();
        }
        if (external != null) {
            external.close();
        }
    }
}
