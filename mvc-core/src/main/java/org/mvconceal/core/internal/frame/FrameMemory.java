package org.mvconceal.core.internal.frame;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.sequences.Picture;

/** The large arrays of a frame, which a later frame of its size may take over. */
public final class FrameMemory {
    final Picture samples;
    final MotionField motion;

    /** Those of the samples as they were when last asked for. */
    private @Nullable HalfSamplePlanes halfSamples;

    private boolean used;

    public FrameMemory(int widthMbs, int heightMbs) {
        samples = Picture.allocate(16 * widthMbs, 16 * heightMbs, Interpolator.MARGIN);
        motion = new MotionField(widthMbs * heightMbs);
    }

    public boolean fits(int widthMbs, int heightMbs) {
        return samples.width() == 16 * widthMbs && samples.height() == 16 * heightMbs;
    }

    /** Says that it holds an earlier frame. */
    public void markUsed() {
        used = true;
    }

    /** Makes the motion as new. It must be called before a frame is built in it. */
    public void clearMotion() {
        if (used) {
            motion.reset();
        }
    }

    /** Makes the samples as new, so that not even a broken stream can show what they held. */
    public void clearSamples() {
        for (int component = 0; used && component < 3; component++) {
            Arrays.fill(samples.plane(component).samples(), (byte) 0);
        }
    }

    /** To a {@link #copySamples copy}. */
    public void setSamples(Picture copy) {
        copy(copy, samples);
    }

    /** A copy of the samples, margin and all. */
    public Picture copySamples() {
        Picture copy = Picture.allocate(samples.width(), samples.height(), Interpolator.MARGIN);
        copy(samples, copy);
        return copy;
    }

    private static void copy(Picture from, Picture to) {
        for (int component = 0; component < 3; component++) {
            byte[] plane = from.plane(component).samples();
            System.arraycopy(plane, 0, to.plane(component).samples(), 0, plane.length);
        }
    }

    HalfSamplePlanes newHalfSamples() {
        if (halfSamples == null) {
            halfSamples = new HalfSamplePlanes(samples.luma());
        } else {
            halfSamples.update();
        }
        return halfSamples;
    }
}
