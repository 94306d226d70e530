package org.mvconceal.concealment.fusion.block;

import org.mvconceal.core.kernel.Samples;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.sequences.Plane;

/** A picture's luma at a quarter of the size, where a macroblock is a 4x4 block, and its mean. */
record CoarsePicture(Plane plane, int mean) {
    static CoarsePicture of(DecodedPicture picture) {
        return new CoarsePicture(new Pyramid(picture).level(2), mean(picture, false));
    }

    /** Estimated from the middle of each macroblock, or of each that arrived. */
    static int mean(DecodedPicture picture, boolean receivedOnly) {
        Plane luma = picture.samples().luma();
        long sum = 0;
        int count = 0;
        for (int y = 6; y < luma.height(); y += 16) {
            for (int x = 6; x < luma.width(); x += 16) {
                if (!receivedOnly || picture.statusAt(x, y) == MacroblockStatus.RECEIVED) {
                    sum += Samples.sum4x4(luma.samples(), luma.index(x, y), luma.stride());
                    count += 16;
                }
            }
        }
        return (int) (sum / Math.max(1, count));
    }
}
