package org.mvconceal.workbench.timeline;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.container.Delivery;
import org.mvconceal.sequences.container.NalSource;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;

/** A clean stream picture by picture, to be handed to a reader with some pictures dropped and with any time stamps. */
record CodedVideo(List<Coded> pictures) {
    /** An access unit with the parameter sets before it, and its place on screen. */
    record Coded(List<byte[]> units, int frame, boolean reference) {}

    /** What a reader makes of a stream: the frame of each picture that arrived, in decoding order. */
    record Reading(List<Integer> places, int frames, List<String> warnings) {
        static Reading of(PacketReader reader) throws IOException {
            try (reader) {
                Map<Integer, Integer> places = new TreeMap<>();
                for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                    packet.slice().ifPresent(slice -> places.put(slice.accessUnit(), slice.frame()));
                }
                return new Reading(List.copyOf(places.values()), reader.frames(), reader.warnings());
            }
        }

        static Reading of(NalSource source) throws IOException {
            return of(new PacketReader(source));
        }
    }

    static CodedVideo of(byte[] annexB) throws IOException {
        List<Coded> pictures = new ArrayList<>();
        List<byte[]> waiting = new ArrayList<>();
        try (PacketReader reader = new PacketReader(Streams.of(annexB))) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                waiting.addAll(packet.units());
                SliceInfo slice = packet.slice().orElse(null);
                if (slice != null) {
                    if (slice.accessUnit() == pictures.size()) {
                        pictures.add(new Coded(new ArrayList<>(), slice.frame(), slice.reference()));
                    }
                    pictures.get(slice.accessUnit()).units().addAll(waiting);
                    waiting.clear();
                }
            }
        }
        return new CodedVideo(pictures);
    }

    /** The project's scene from the project's encoder. */
    static CodedVideo encode(EncoderSettings settings, int frames) throws IOException {
        List<Picture> film = new Scene(1, Rig.row(1, 0.2), 48, 32).film(12).get(0);
        List<Picture> looped = IntStream.range(0, frames)
                .mapToObj(i -> film.get(Math.abs((i + 11) % 22 - 11)))
                .toList();
        return of(Encoder.encode(settings, List.of(looped)));
    }

    CodedVideo withoutFrames(IntPredicate lost) {
        return new CodedVideo(
                pictures.stream().filter(picture -> !lost.test(picture.frame())).toList());
    }

    /** The first so many pictures in decoding order. */
    CodedVideo cut(int count) {
        return new CodedVideo(pictures.subList(0, count));
    }

    /** With the units of each picture changed. */
    CodedVideo map(BiFunction<Coded, byte[], byte[]> change) {
        return new CodedVideo(pictures.stream()
                .map(picture -> new Coded(
                        picture.units().stream()
                                .map(unit -> change.apply(picture, unit))
                                .toList(),
                        picture.frame(),
                        picture.reference()))
                .toList());
    }

    List<Integer> places() {
        return pictures.stream().map(Coded::frame).toList();
    }

    List<byte[]> units() {
        return pictures.stream().flatMap(picture -> picture.units().stream()).toList();
    }

    byte[] annexB() {
        return Units.annexB(units());
    }

    NalSource bare() {
        return Streams.of(annexB());
    }

    /** As a container would deliver it: a sample for each picture, at the time in seconds given for its frame. */
    NalSource stamped(IntToDoubleFunction seconds) {
        Deque<Map.Entry<byte[], Delivery>> queue = new ArrayDeque<>();
        for (int sample = 0; sample < pictures.size(); sample++) {
            Delivery delivery = new Delivery(
                    sample, seconds.applyAsDouble(pictures.get(sample).frame()), 0, 0, false);
            pictures.get(sample).units().forEach(unit -> queue.add(Map.entry(unit, delivery)));
        }
        return delivering(queue);
    }

    static NalSource delivering(Deque<Map.Entry<byte[], Delivery>> queue) {
        return new NalSource() {
            private Delivery last = Delivery.UNKNOWN;

            @Override
            public byte[] next() {
                last = queue.isEmpty() ? last : queue.element().getValue();
                return queue.isEmpty() ? null : queue.remove().getKey().clone();
            }

            @Override
            public Delivery delivery() {
                return last;
            }

            @Override
            public void close() {}
        };
    }
}
