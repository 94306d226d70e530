package org.mvconceal.workbench.metrics;

import java.io.IOException;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.mvconceal.sequences.Picture;

/** Measures one view of one trial. */
public interface Meter extends AutoCloseable {
    /** Takes the next picture in display order. */
    void add(Picture picture, Picture reference) throws IOException;

    /** A value for each picture that was added, or NaN for one that has none. */
    double[] finish();

    @Override
    default void close() {}

    /** A meter that scores each picture as it comes. */
    static Meter of(ToDoubleBiFunction<Picture, Picture> measure) {
        DoubleStream.Builder values = DoubleStream.builder();
        return new Meter() {
            @Override
            public void add(Picture picture, Picture reference) {
                values.add(measure.applyAsDouble(picture, reference));
            }

            @Override
            public double[] finish() {
                return values.build().toArray();
            }
        };
    }
}
