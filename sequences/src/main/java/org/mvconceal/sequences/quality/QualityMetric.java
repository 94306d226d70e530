package org.mvconceal.sequences.quality;

import java.util.function.ToDoubleBiFunction;
import org.mvconceal.sequences.Picture;

/**
 * A score that {@code --metric NAME} adds to the results. List the class in {@code META-INF/services} under this
 * interface's name and it is found.
 */
public interface QualityMetric {
    /** Letters, digits and hyphens, in lower case. Its column has underscores for the hyphens. */
    String name();

    boolean higherIsBetter();

    /**
     * A fresh measure for one view of one trial. It is given each picture and then its reference, in display order, so
     * it may keep earlier ones, but must change none. It returns NaN for a picture that has no score. Results give the
     * mean of the others.
     */
    ToDoubleBiFunction<Picture, Picture> start();
}
