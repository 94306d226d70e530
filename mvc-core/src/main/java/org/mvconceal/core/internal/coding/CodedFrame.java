package org.mvconceal.core.internal.coding;

import java.util.List;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.motion.Pyramid;

/**
 * A coded picture, ready to be written and to be predicted from. Its frame's time counts two to a frame number.
 *
 * @param longestSlice in macroblocks
 * @param slices their NAL units, or those of their data partitions
 * @param predictionError the squared luma error of inter prediction, before the residual, over {@code interMbs}
 */
public record CodedFrame(
        Frame frame, Pyramid pyramid, List<byte[]> slices, int longestSlice, long predictionError, int interMbs) {}
