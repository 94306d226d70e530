package org.mvconceal.workbench.trial;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.TrialInput;

/** Reads a stream in chunks of packets, and keeps the ground truth about its pictures while a trial needs it. */
final class Sender implements Closeable {
    /** Enough work between two meetings of the threads, and little to hold in memory. */
    private static final int CHUNK_MACROBLOCKS = 16_000;

    private static final int CHUNK_PICTURES = 16;
    /** Repairs a stream that was damaged before its loss, so that there is something to compare with. */
    private static final String STAND_IN_METHOD = "obma";

    private final TrialRunner runner;
    private final int frames;
    private final List<Integer> views;
    private final @Nullable Clips originals;
    private final PacketReader packets;
    private final @Nullable Decoder errorFree;
    private final NavigableMap<Integer, List<Picture>> originalsByFrame = new ConcurrentSkipListMap<>();
    private final NavigableMap<Integer, Map<Integer, GroundTruth>> decodedByFrame = new ConcurrentSkipListMap<>();
    private int originalsRead;
    private volatile boolean complete;

    /** A sender of that many frames; {@code decodes} says whether any trial needs the error-free decode. */
    Sender(TrialRunner runner, int frames, boolean decodes) throws IOException {
        this.runner = runner;
        this.frames = frames;
        views = runner.summary().viewIds();
        TrialInput input = runner.input();
        originals = input.originals().isEmpty()
                ? null
                : Clips.open(input.originals(), runner.summary().size());
        packets = input.stream().open();
        errorFree = decodes
                ? new Decoder(
                        runner.options(MethodSpec.parse(STAND_IN_METHOD), 1)
                                .errorFree(true)
                                .frames(runner.alignment().pictures()),
                        runner.retimed(this::keep))
                : null;
    }

    /** The next packets, parsed and decoded; none at the end of the stream. */
    List<Packet> next() throws IOException {
        List<Packet> chunk = new ArrayList<>();
        SliceInfo previous = null;
        int macroblocks = 0;
        int pictures = 0;
        while (macroblocks < CHUNK_MACROBLOCKS && pictures < CHUNK_PICTURES) {
            Packet packet = packets.next();
            if (packet == null) {
                break;
            }
            chunk.add(packet);
            SliceInfo slice = packet.slice().orElse(null);
            if (slice != null
                    && (previous == null || previous.frame() != slice.frame() || previous.view() != slice.view())) {
                macroblocks += slice.format().widthMbs() * slice.format().heightMbs();
                pictures++;
                previous = slice;
                readOriginals(runner.alignment().frameOf(slice.frame()) + 1);
            }
            if (errorFree != null) {
                errorFree.accept(packet);
            }
        }
        return chunk;
    }

    /** How many access units make a chunk. */
    int chunkUnits() {
        PictureSize size = runner.summary().size();
        int pictures = Math.min(CHUNK_PICTURES, CHUNK_MACROBLOCKS * 256 / (size.width() * size.height()));
        return Math.max(1, pictures / views.size());
    }

    /** After the last packet: decodes another chunk of what its decoder held back, and says whether more is left. */
    boolean finishSome() throws IOException {
        readOriginals(frames);
        return errorFree != null && errorFree.finishSome(chunkUnits());
    }

    /** Makes the ground truth about all frames available. */
    void finish() throws IOException {
        if (!complete) {
            readOriginals(frames);
            if (errorFree != null) {
                errorFree.finish();
            }
            complete = true;
        }
    }

    private void readOriginals(int end) throws IOException {
        while (originals != null && originalsRead < Math.min(end, frames)) {
            List<Picture> pictures = originals.next();
            if (pictures.isEmpty()) {
                throw new InputException(
                        "the originals end after " + originalsRead + " pictures, before the stream does");
            }
            originalsByFrame.put(originalsRead++, pictures);
        }
    }

    private void keep(OutputPicture picture) {
        if (picture.isDamaged()) {
            runner.warn(runner.input().stream().name() + " is damaged already; its decode with " + STAND_IN_METHOD
                    + " stands in for the error-free one");
        }
        decodedByFrame
                .computeIfAbsent(picture.frame(), frame -> new ConcurrentHashMap<>())
                .put(picture.view(), new GroundTruth(original(picture), picture));
    }

    private @Nullable Picture original(OutputPicture picture) {
        List<Picture> pictures = originalsByFrame.get(picture.frame());
        return pictures == null || !views.contains(picture.view()) ? null : pictures.get(views.indexOf(picture.view()));
    }

    /** The ground truth about a trial's picture, with the error-free decode or without; null if it is still to come. */
    @Nullable
    GroundTruth groundTruth(OutputPicture picture, boolean withErrorFree) {
        boolean last = complete;
        GroundTruth groundTruth = withErrorFree
                ? decodedByFrame.getOrDefault(picture.frame(), Map.of()).get(picture.view())
                : null;
        Picture original = original(picture);
        if (groundTruth == null && (last || !withErrorFree && (originals == null || original != null))) {
            return new GroundTruth(original, null);
        }
        return groundTruth;
    }

    /** Forgets the frames that every trial has passed. */
    void forgetBefore(int frame) {
        originalsByFrame.headMap(frame).clear();
        decodedByFrame.headMap(frame).clear();
    }

    @Override
    public void close() throws IOException {
        try (packets;
                originals) {
            if (errorFree != null) {
                errorFree.close();
            }
        }
    }
}
