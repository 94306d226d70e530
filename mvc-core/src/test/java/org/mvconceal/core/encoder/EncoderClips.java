package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.internal.scene.Vector3;

/** Video for the encoder's tests, and ways to look at the streams made from it. */
final class EncoderClips {
    /** A large picture, of which windows are cheap to take. */
    private static final Picture POSTER =
            scene(ViewLayout.single(), 320, 240, 1).get(0).get(0);

    private EncoderClips() {}

    static List<List<Picture>> scene(ViewLayout layout, int width, int height, int frames) {
        List<Vector3> positions = layout.positions().values().stream()
                .map(p -> new Vector3(p.x(), p.y(), p.z()))
                .toList();
        return new Scene(1, Rig.shaped(positions, 0.2), width, height).film(frames);
    }

    /** The poster, moving left by two samples a frame. */
    static List<List<Picture>> pan(int width, int height, int frames) {
        return List.of(IntStream.range(0, frames)
                .mapToObj(frame -> POSTER.crop(2 * frame, 0, width, height))
                .toList());
    }

    /** Windows of the poster that drift, with patches that move otherwise, are flat, or are harsh noise. */
    static List<List<Picture>> patchwork(Random random, int views, int width, int height, int frames) {
        int speed = random.nextInt(3);
        List<List<Picture>> clip = new ArrayList<>();
        for (int view = 0; view < views; view++) {
            clip.add(new ArrayList<>());
            for (int frame = 0; frame < frames; frame++) {
                Picture picture = Picture.allocate(width, height);
                picture.paste(POSTER.crop(4 * view + 2 * speed * (frame % 40), 60, width, height), 0, 0);
                picture.paste(POSTER.crop(100, 4 * (frame % 40), width / 4 * 2, height / 4 * 2), 0, 0);
                for (int component = 0; component < 3 && random.nextInt(4) > 0; component++) {
                    spoil(random, picture.plane(component));
                }
                clip.get(view).add(picture);
            }
        }
        return clip;
    }

    private static void spoil(Random random, Plane plane) {
        int left = random.nextInt(plane.width());
        int top = random.nextInt(plane.height());
        int kind = random.nextInt(4);
        for (int y = top; y < Math.min(plane.height(), top + 24); y++) {
            for (int x = left; x < Math.min(plane.width(), left + 24); x++) {
                plane.set(
                        x,
                        y,
                        kind < 2 ? 255 * kind : kind == 2 ? random.nextInt(256) : plane.get(x, y) ^ random.nextInt(8));
            }
        }
    }

    static byte[] raw(List<Picture> pictures) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Picture picture : pictures) {
            for (int component = 0; component < 3; component++) {
                Plane plane = picture.plane(component);
                for (int y = 0; y < plane.height(); y++) {
                    out.write(plane.samples(), plane.index(0, y), plane.width());
                }
            }
        }
        return out.toByteArray();
    }

    static Path save(Path dir, byte[] stream) throws IOException {
        return Files.write(dir.resolve("stream.264"), stream);
    }

    static List<OutputPicture> decode(Path stream) throws IOException {
        List<OutputPicture> pictures = new ArrayList<>();
        Decoder.decode(PacketReader.open(stream), new DecoderOptions().strict(true), pictures::add);
        return pictures;
    }

    static List<Packet> packets(Path stream) throws IOException {
        List<Packet> packets = new ArrayList<>();
        try (PacketReader reader = PacketReader.open(stream)) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                packets.add(packet);
            }
        }
        return packets;
    }

    /** Encodes, checks that the decoder returns the encoder's pictures, and returns those. */
    static List<EncodedPicture> roundTrip(Path dir, EncoderSettings settings, List<List<Picture>> clip)
            throws IOException {
        List<EncodedPicture> encoded = new ArrayList<>();
        List<OutputPicture> decoded = decode(save(dir, Encoder.encode(settings, clip, encoded::add)));
        assertThat(decoded)
                .hasSameSizeAs(encoded)
                .hasSize(clip.size() * clip.get(0).size());
        for (int i = 0; i < encoded.size(); i++) {
            EncodedPicture expected = encoded.get(i);
            assertThat(decoded.get(i).view()).isEqualTo(expected.plan().id().view());
            assertThat(Arrays.mismatch(raw(List.of(decoded.get(i).picture())), raw(List.of(expected.reconstruction()))))
                    .as("the first difference in %s", expected.plan().id())
                    .isEqualTo(-1);
        }
        return encoded;
    }
}
