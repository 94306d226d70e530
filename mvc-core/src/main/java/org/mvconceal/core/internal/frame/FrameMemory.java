package org.mvconceal.core.internal.frame;

import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.sequences.Picture;
import org.jspecify.annotations.Nullable;
import java.util.Arrays;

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
public void markUsed() { used = true; }

/**
 * Makes it as new, so that not even a broken stream can show what it held.
 *
 * @param start samples of this layout with an empty margin, to take the place of zeros
 */
public void prepare(@Nullable Picture start) {
 for (int component = 0; component < 3; component++) {
  byte[] plane = samples.plane(component).samples();
  if (start != null) { System.arraycopy(start.plane(component).samples(), 0, plane, 0, plane.length); } else if (used) { Arrays.fill(plane, (byte) 0); }
 }
 if (used) { motion.reset(); }
 used = false;
}

/** A copy of the samples, margin and all. */
public Picture copySamples() {
 Picture copy = Picture.allocate(samples.width(), samples.height(), Interpolator.MARGIN);
 for (int component = 0; component < 3; component++) { byte[] plane = samples.plane(component).samples(); System.arraycopy(plane, 0, copy.plane(component).samples(), 0, plane.length); }
 return copy;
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
