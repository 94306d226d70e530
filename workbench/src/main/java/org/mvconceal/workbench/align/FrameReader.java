package org.mvconceal.workbench.align;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.align.DecodedFrame.Origin;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.PictureReader;
import org.mvconceal.workbench.input.StreamSummary;

/** Reduces a video or a stream to signatures, an instant at a time. */
interface FrameReader {
    /** The next instant, or null at the end. */
    @Nullable
    DecodedFrame next() throws IOException;

    /** Reads video files. */
    final class OfClips implements FrameReader {
        private final Clips clips;
        private @Nullable Signature last;

        OfClips(Clips clips) {
            this.clips = clips;
        }

        @Override
        public @Nullable DecodedFrame next() throws IOException {
            List<Picture> views = clips.next();
            if (views.isEmpty()) {
                return null;
            }
            last = Signature.of(views.stream().map(Picture::luma).toList(), last);
            return new DecodedFrame(last, Origin.UNKNOWN);
        }
    }

    /** Reads a decoder's output, and follows what its losses reach. */
    final class OfStream implements FrameReader {
        private final PictureReader pictures;
        private final PictureSize size;
        private final int baseView;
        private final SortedMap<Integer, Plane> views = new TreeMap<>();
        private @Nullable OutputPicture ahead;
        private @Nullable Signature last;
        private boolean damaged;

        OfStream(PictureReader pictures, StreamSummary summary) throws IOException {
            this.pictures = pictures;
            size = summary.size();
            baseView = summary.views().keySet().iterator().next();
            summary.viewIds().forEach(view -> views.put(view, new Plane(size.width(), size.height())));
            ahead = pictures.next();
        }

        @Override
        public @Nullable DecodedFrame next() throws IOException {
            if (ahead == null) {
                return null;
            }
            boolean received = false;
            boolean concealed = false;
            boolean intra = false;
            for (int frame = ahead.frame(); ahead != null && ahead.frame() == frame; ahead = pictures.next()) {
                int lost = ahead.repair().lostMacroblocks();
                concealed |= ahead.isDamaged() || !ahead.missingReference().isEmpty();
                if (views.containsKey(ahead.view())
                        && PictureSize.of(ahead.picture()).equals(size)) {
                    views.put(ahead.view(), ahead.picture().luma());
                    received |=
                            lost < ahead.format().widthMbs() * ahead.format().heightMbs();
                    intra |= ahead.view() == baseView && ahead.decoded().type() == PictureType.I;
                }
            }
            damaged = concealed || !intra && (damaged || last == null);
            last = Signature.of(List.copyOf(views.values()), last);
            if (!received) {
                return new DecodedFrame(last, Origin.INFERRED);
            }
            return new DecodedFrame(
                    last,
                    intra
                            ? damaged ? Origin.DAMAGED_INTRA : Origin.INTRA
                            : damaged ? Origin.DAMAGED : Origin.PREDICTED);
        }
    }
}
