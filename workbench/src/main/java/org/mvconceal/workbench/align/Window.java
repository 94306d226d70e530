package org.mvconceal.workbench.align;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The alignment of a stretch of pictures, and how far the alignments that fit almost as well would move the score. */
final class Window {
    /** An alignment is plausible if it costs less than this more than the best. */
    private static final float MARGIN = 1.8f;

    /** The mean squared error at which PSNR reaches its cap of 99.99 dB. */
    private static final double LEAST_ERROR = 6.5e-6;

    private final List<DecodedFrame> pictures;
    private final List<Signature> originals;
    private final Trellis trellis;
    private final int candidates;
    private final int[] frames;

    /** By picture: what is on the screen while it is the latest. A placeholder counts as a repeat. */
    private final List<Signature> looks = new ArrayList<>();

    /** By frame: what the best alignment has on the screen. */
    private final List<Signature> screen = new ArrayList<>();

    Window(List<DecodedFrame> pictures, List<Signature> originals, Costs costs, boolean atEnd) {
        this.pictures = pictures;
        this.originals = originals;
        trellis = new Trellis(costs, atEnd);
        candidates = Math.min(costs.frames(), originals.size());
        frames = trellis.best();
        Signature held = Signature.BLANK;
        for (int picture = 0; picture < frames.length; picture++) {
            DecodedFrame decoded = pictures.get(picture);
            looks.add(decoded.isPlaceholder() && picture > 0 ? looks.get(picture - 1) : decoded.signature());
            if (frames[picture] != Trellis.DROPPED) {
                while (screen.size() < frames[picture]) {
                    screen.add(held);
                }
                held = looks.get(picture);
                screen.add(held);
            }
        }
    }

    /** The picture's frame, or {@link Trellis#DROPPED}. */
    int frame(int picture) {
        return frames[picture];
    }

    /** The stretches of the first {@code count} pictures that have other plausible places before {@code limit}. */
    List<Doubt> doubts(int count, int limit) {
        List<Doubt> doubts = new ArrayList<>();
        Doubt open = null;
        for (int picture = 0; picture < count; picture++) {
            if (!pictures.get(picture).isPlaceholder()) {
                Doubt own = doubt(picture, Math.min(limit, candidates));
                if (own == null && open != null) {
                    doubts.add(open);
                }
                open = own == null || open == null ? own : open.and(own);
            }
        }
        if (open != null) {
            doubts.add(open);
        }
        return doubts;
    }

    private @Nullable Doubt doubt(int picture, int limit) {
        int own = frames[picture];
        boolean scored = own != Trellis.DROPPED && own < limit;
        Signature look = looks.get(picture);
        Doubt doubt = null;
        for (int frame = 0; frame < (scored ? candidates : limit); frame++) {
            if (frame != own && trellis.margin(picture, frame) < MARGIN) {
                double change = frame < Math.min(limit, screen.size())
                        ? gain(error(screen.get(frame), frame), error(look, frame))
                        : scored ? gain(error(look, own), error(look, frame)) : 0;
                Signature earlier = picture == 0 ? Signature.BLANK : looks.get(picture - 1);
                double vacated = scored && frame > own ? gain(error(look, own), error(earlier, own)) : 0;
                Doubt other = Doubt.of(scored ? own : frame, frame, change, vacated);
                doubt = doubt == null ? other : doubt.or(other);
            }
        }
        return doubt;
    }

    private double error(Signature look, int frame) {
        return Math.max(LEAST_ERROR, look.error(originals.get(frame)));
    }

    private static double gain(double error, double newError) {
        return 10 * StrictMath.log10(error / newError);
    }
}
