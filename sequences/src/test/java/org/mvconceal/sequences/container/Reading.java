package org.mvconceal.sequences.container;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** All that a source gave. */
record Reading(List<byte[]> units, List<Delivery> deliveries, ContainerInfo info) {
    static Reading of(Path file) throws IOException {
        return of(Streams.open(file));
    }

    static Reading of(NalSource source) throws IOException {
        try (source) {
            Reading reading = new Reading(new ArrayList<>(), new ArrayList<>(), source.container());
            for (byte[] unit = source.next(); unit != null; unit = source.next()) {
                reading.units.add(unit);
                reading.deliveries.add(source.delivery());
            }
            return reading;
        }
    }

    static Reading piped(byte[] bytes) throws IOException {
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream(bytes));
            return of(Path.of("-"));
        } finally {
            System.setIn(before);
        }
    }

    /** One fact of each slice's delivery. */
    <T> List<T> slices(Function<Delivery, T> fact) {
        return IntStream.range(0, units.size())
                .filter(i -> Nal.isSlice(units.get(i)))
                .mapToObj(i -> fact.apply(deliveries.get(i)))
                .toList();
    }

    /** The time of each slice, or null where it has none. */
    List<Long> milliseconds() {
        return slices(slice -> Double.isNaN(slice.seconds()) ? null : Math.round(1000 * slice.seconds()));
    }

    List<String> hex() {
        return Units.hex(units);
    }
}
