package org.mvconceal.core.encoder;

import java.util.OptionalDouble;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.sequences.Picture;

/**
 * What became of one picture.
 *
 * @param bytes of its slices in the stream, start codes and prefix units included
 * @param reconstruction what a decoder will output; never write to it
 * @param predictionPsnrY of motion and disparity compensation alone, over the inter macroblocks if there are any
 */
public record EncodedPicture(
        CodedPicture plan, int qp, int bytes, Picture reconstruction, double psnrY, OptionalDouble predictionPsnrY) {}
