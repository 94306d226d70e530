package org.mvconceal.workbench.external;

import org.mvconceal.sequences.Picture;
import org.mvconceal.workbench.results.Tally;

/**
 * What another decoder shows at one frame.
 *
 * @param counts how it came to stand there: the sums from {@code EXTERNAL} to {@code DOUBTFUL}
 */
public record ExternalPicture(Picture samples, Tally counts) {}
