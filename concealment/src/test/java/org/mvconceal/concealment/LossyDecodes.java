package org.mvconceal.concealment;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.quality.SquaredError;

/** Small streams from the project's encoder, and decodes of them under loss. */
public final class LossyDecodes {
    public static final int WIDTH = 96;
    public static final int HEIGHT = 64;

    private LossyDecodes() {}

    /** Views of a pan over the staged texture, with a patch that moves against it. Each variant has other content. */
    public static List<List<Picture>> clip(int views, int frames, int variant) {
        return IntStream.range(0, views)
                .mapToObj(view -> IntStream.range(0, frames)
                        .mapToObj(frame -> new Staged(PictureType.I, WIDTH / 16, HEIGHT / 16, (x, y) -> {
                                    boolean patch = Math.abs(x + 6 * view + frame - 56) < 14 && Math.abs(y - 30) < 12;
                                    int shift = patch ? 300 + frame + 6 * view : 2 * view - (2 + variant) * frame;
                                    return Staged.texture(x + shift, y + 170 * variant);
                                })
                                .original)
                        .toList())
                .toList();
    }

    public static List<Packet> packets(byte[] stream) {
        List<Packet> packets = new ArrayList<>();
        try (PacketReader reader = new PacketReader(Streams.of(stream))) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                packets.add(packet);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packets;
    }

    public static byte[] stream(List<Packet> packets) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        packets.stream().flatMap(packet -> packet.units().stream()).forEach(unit -> {
            out.writeBytes(new byte[] {0, 0, 0, 1});
            out.writeBytes(unit);
        });
        return out.toByteArray();
    }

    /** What the decoder alone makes of the packets. */
    public static List<OutputPicture> decode(List<Packet> packets, DecoderOptions options) {
        List<OutputPicture> pictures = new ArrayList<>();
        try (Decoder decoder = new Decoder(options, pictures::add)) {
            packets.forEach(decoder::accept);
            decoder.finish();
        }
        return pictures;
    }

    public static List<Packet> without(List<Packet> packets, Predicate<SliceInfo> lost) {
        return packets.stream()
                .filter(packet -> packet.slice().filter(lost).isEmpty())
                .toList();
    }

    public static DecoderOptions with(String method) {
        return new DecoderOptions().concealment(Methods.load().parse(method));
    }

    /** A checksum of each picture's samples. */
    public static List<Integer> checksums(List<OutputPicture> pictures) {
        return pictures.stream()
                .map(output -> {
                    Picture shown = Picture.allocate(
                            output.picture().width(), output.picture().height());
                    shown.paste(output.picture(), 0, 0);
                    return Arrays.deepHashCode(new byte[][] {
                        shown.luma().samples(), shown.cb().samples(), shown.cr().samples()
                    });
                })
                .toList();
    }

    /** The luma PSNR of pictures against a clip, from their mean squared error. */
    public static double psnr(List<OutputPicture> pictures, List<List<Picture>> clip) {
        long error = pictures.stream()
                .mapToLong(output -> SquaredError.of(
                        output.picture().luma(),
                        clip.get(output.view()).get(output.frame()).luma()))
                .sum();
        return Psnr.of(error, (long) pictures.size() * WIDTH * HEIGHT);
    }
}
