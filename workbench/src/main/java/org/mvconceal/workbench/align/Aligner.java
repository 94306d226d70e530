package org.mvconceal.workbench.align;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.workbench.align.DecodedFrame.Origin;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.PictureReader;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamSummary;

/** Aligns decoded pictures with their original by content, in overlapping windows, so that memory stays small. */
public final class Aligner {
    /** An alignment is sure if no plausible other one moves the mean PSNR by more. */
    static final double TOLERANCE_DB = 0.1;

    /** One decode serves every method. It is cheap, and carrying motion on through a lost picture keeps lag small. */
    private static final String METHOD = "obma+motion-copy";

    /** The pictures that one window settles, and those after them that it looks at too. */
    private static final int STEP = 512;

    private static final int LOOK_AHEAD = 256;

    /** The most frames that can be missing, or surplus, within a window. */
    private static final int REACH = 512;

    /** Room for holes and surplus pictures that cancel in the counts. */
    private static final int SLACK = 16;

    /** The mean squared error at 21 dB. No usable encoding is farther from its source, except of very busy pictures. */
    private static final double UNRELATED_ERROR = 516;

    /** A video that ends with this many pictures which resemble nothing has lost its place. */
    private static final int MOST_STRAYS = 8;

    private final FrameReader decoded;
    private final FrameReader original;
    private final int decodedLength;
    private final int originalLength;
    private final int limit;
    private final List<DecodedFrame> pictures = new ArrayList<>();
    private final List<DecodedFrame> originals = new ArrayList<>();
    private final IntStream.Builder places = IntStream.builder();
    private final List<Doubt> doubts = new ArrayList<>();
    private int picturesDone;
    private int framesDone;
    private int resembling;
    private int strays;
    private @Nullable String objection;

    Aligner(FrameReader decoded, int decodedLength, FrameReader original, int originalLength, int limit) {
        this.decoded = decoded;
        this.decodedLength = decodedLength;
        this.original = original;
        this.originalLength = originalLength;
        this.limit = limit;
    }

    /** Aligns a stream's own timeline with its originals, up to a limit of frames. */
    public static Alignment align(StreamFiles stream, StreamSummary summary, Clips originals, int limit)
            throws IOException {
        DecoderOptions options = new DecoderOptions().concealment(Methods.load().parse(METHOD));
        try (PictureReader pictures = new PictureReader(stream, options)) {
            FrameReader decoded = new FrameReader.OfStream(pictures, summary);
            return new Aligner(decoded, summary.frames(), new FrameReader.OfClips(originals), originals.length(), limit)
                    .run();
        }
    }

    /** Aligns one video with another, up to a limit of frames. */
    public static Alignment align(Clips decoded, Clips originals, int limit) throws IOException {
        FrameReader original = new FrameReader.OfClips(originals);
        return new Aligner(new FrameReader.OfClips(decoded), decoded.length(), original, originals.length(), limit)
                .run();
    }

    Alignment run() throws IOException {
        int end = Math.min(limit, originalLength);
        boolean more = true;
        while (more && framesDone < end) {
            more = advance(end);
        }
        int frames = Math.min(framesDone, end);
        double decibels = doubts.stream().mapToDouble(Doubt::decibels).sum() / Math.max(1, frames);
        if (resembling == 0) {
            objection = "no picture resembles the original, which does not seem to be the source";
        } else if (strays >= MOST_STRAYS && framesDone < originalLength) {
            object("the last " + strays + " pictures resemble no frame near their place in the original");
        } else if (decibels > TOLERANCE_DB) {
            object("in " + Alignment.frames(doubts) + " the pictures fit other places almost as well, which could move"
                    + " psnr_y by " + BigDecimal.valueOf(decibels).setScale(1, RoundingMode.UP) + " dB");
        }
        boolean overruns = limit > originalLength && (more || framesDone > originalLength);
        return new Alignment(places.build().toArray(), frames, overruns, doubts, objection);
    }

    /** Settles the next pictures, up to the first that reaches the last frame. Returns whether any remain. */
    private boolean advance(int end) throws IOException {
        int step = Math.min(STEP, end - framesDone + SLACK);
        boolean last = !fill(pictures, decoded, step + LOOK_AHEAD);
        if (pictures.isEmpty()) {
            return false;
        }
        int spare = originalLength - framesDone - (decodedLength - picturesDone);
        int slack = SLACK
                + (int) pictures.stream().filter(DecodedFrame::isPlaceholder).count();
        int ahead = Math.min(REACH, Math.max(0, spare) + slack);
        fill(originals, original, pictures.size() + ahead + 1);
        List<Signature> frames = originals.stream().map(DecodedFrame::signature).toList();
        Costs costs =
                new Costs(pictures, frames, Math.min(REACH, Math.max(0, -spare) + slack), ahead, picturesDone == 0);
        Window window = new Window(pictures, frames, costs, last);
        int count = 0;
        int covered = 0;
        for (; count < (last ? pictures.size() : step); count++) {
            int frame = window.frame(count);
            if (frame != Trellis.DROPPED && framesDone + covered >= end) {
                break;
            }
            places.add(frame == Trellis.DROPPED ? frame : framesDone + frame);
            covered = Math.max(covered, frame + 1);
            if (picturesDone + count == 0) {
                checkStart(window);
            }
            if (frame != Trellis.DROPPED && frame < frames.size()) {
                checkLikeness(pictures.get(count), frames.get(frame), framesDone + frame);
            }
        }
        window.doubts(count, end - framesDone).forEach(doubt -> doubts.add(doubt.movedBy(framesDone)));
        pictures.subList(0, count).clear();
        originals.subList(0, Math.min(covered, originals.size())).clear();
        picturesDone += count;
        framesDone += covered;
        return !last || !pictures.isEmpty();
    }

    /** Returns whether there were that many. */
    private static boolean fill(List<DecodedFrame> frames, FrameReader reader, int count) throws IOException {
        while (frames.size() < count) {
            DecodedFrame frame = reader.next();
            if (frame == null) {
                return false;
            }
            frames.add(frame);
        }
        return true;
    }

    /** Nothing tells a stream that has lost its first GOP from one that was coded from a later frame on. */
    private void checkStart(Window window) {
        DecodedFrame first = pictures.get(0);
        if (first.origin() != Origin.UNKNOWN && !first.needsEarlierPictures() && window.frame(0) != 0) {
            int picture = IntStream.range(0, pictures.size())
                    .filter(each -> window.frame(each) != Trellis.DROPPED)
                    .findFirst()
                    .orElse(0);
            object("the original seems to be offset: its frame " + window.frame(picture)
                    + " matches the stream's frame " + picture + ", and nothing in the stream shows why");
        }
    }

    private void checkLikeness(DecodedFrame picture, Signature source, int frame) {
        if (picture.signature().error(source) < Math.max(UNRELATED_ERROR, source.variance() / 2)) {
            resembling++;
            strays = 0;
        } else if (picture.origin() == Origin.INTRA) {
            object("the intra picture at frame " + frame + " is whole, but resembles no frame near it in the original");
        } else if (picture.origin() == Origin.UNKNOWN) {
            strays++;
        }
    }

    private void object(String reason) {
        objection = objection == null ? reason : objection;
    }
}
