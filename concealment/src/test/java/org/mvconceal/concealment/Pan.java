package org.mvconceal.concealment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.decoder.TrueTimeline;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.quality.Psnr;

/** A constant pan over {@link Staged#texture}, coded by the project's encoder and decoded without some pictures. */
public final class Pan {
    public static final int WIDTH = 144;
    public static final int HEIGHT = 96;
    /** What the pan brings in from outside, and errors that spread from there, stay within this rim. */
    private static final int RIM = 36;

    private final List<List<Picture>> views = new ArrayList<>();
    private final byte[] stream;

    /** The picture moves by (2, -1) samples a frame, and each view lies 6 samples from the last. */
    public Pan(Gop gop, int frames, int viewCount) {
        this(gop, frames, viewCount, frame -> 2 * frame);
    }

    /** With any horizontal position for each frame. */
    public Pan(Gop gop, int frames, int viewCount, IntUnaryOperator position) {
        for (int view = 0; view < viewCount; view++) {
            views.add(new ArrayList<>());
            for (int frame = 0; frame < frames; frame++) {
                IntBinaryOperator luma = Staged.shifted(position.applyAsInt(frame) - 6 * view, -frame);
                views.get(view).add(new Staged(PictureType.I, WIDTH / 16, HEIGHT / 16, luma).original);
            }
        }
        stream = Encoder.encode(
                new EncoderSettings().gop(gop).qp(14).searchRange(16).threads(1), views);
    }

    /** The last view's pictures, with some frames lost in that view. */
    public List<OutputPicture> decode(String method, int threads, Integer... lostFrames) {
        int last = views.size() - 1;
        return decode(
                method,
                threads,
                slice -> slice.view() == last && List.of(lostFrames).contains(slice.frame()));
    }

    /** The last view's pictures, without the slices that are named. */
    public List<OutputPicture> decode(String method, int threads, Predicate<SliceInfo> lost) {
        List<OutputPicture> out = new ArrayList<>();
        TrueTimeline timeline = new TrueTimeline(Integer.MAX_VALUE, out::add);
        try (Decoder decoder = new Decoder(LossyDecodes.with(method).threads(threads), timeline)) {
            for (Packet packet : LossyDecodes.packets(stream)) {
                boolean arrives = packet.slice().filter(lost).isEmpty();
                timeline.sent(packet, arrives);
                if (arrives) {
                    decoder.accept(packet);
                }
            }
            decoder.finish();
        }
        timeline.finish();
        out.removeIf(picture -> picture.view() != views.size() - 1);
        return out;
    }

    /** The lowest PSNR of the interior among the three planes, against the original. */
    public double psnr(OutputPicture picture) {
        Picture decoded = interior(picture.picture());
        Picture original = interior(views.get(picture.view()).get(picture.frame()));
        return IntStream.range(0, 3)
                .mapToDouble(component -> Psnr.of(decoded.plane(component), original.plane(component)))
                .min()
                .orElseThrow();
    }

    /** The lowest among pictures. */
    public double worst(List<OutputPicture> pictures) {
        return pictures.stream().mapToDouble(this::psnr).min().orElseThrow();
    }

    private static Picture interior(Picture picture) {
        return picture.crop(RIM, RIM, WIDTH - 2 * RIM, HEIGHT - 2 * RIM);
    }
}
