package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.TestClips;

/** The MD5 of each view's output. */
final class Digests implements Consumer<OutputPicture> {
    private final Map<Integer, MessageDigest> digests = new TreeMap<>();
    private final Map<Integer, Integer> counts = new HashMap<>();

    static List<String> of(Path stream, DecoderOptions options) throws IOException {
        Digests digests = new Digests();
        Decoder.decode(PacketReader.open(stream), options, digests);
        return digests.lines();
    }

    static String ofFfmpeg(Path stream) throws Exception {
        return HexFormat.of()
                .formatHex(md5().digest(TestClips.ffmpeg("-flags unaligned -i", stream, "-vsync 0 -f rawvideo -")));
    }

    static void assertMatchesFfmpeg(Path stream) throws Exception {
        assertThat(of(stream, new DecoderOptions().strict(true)))
                .singleElement()
                .asString()
                .endsWith(ofFfmpeg(stream));
    }

    static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void accept(OutputPicture output) {
        counts.merge(output.view(), 1, Integer::sum);
        MessageDigest digest = digests.computeIfAbsent(output.view(), view -> md5());
        for (int component = 0; component < 3; component++) {
            Plane plane = output.picture().plane(component);
            for (int y = 0; y < plane.height(); y++) {
                digest.update(plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    /** "VIEW FRAMES MD5" for each view. */
    List<String> lines() {
        return digests.entrySet().stream()
                .map(view -> view.getKey() + " " + counts.get(view.getKey()) + " "
                        + HexFormat.of().formatHex(view.getValue().digest()))
                .toList();
    }
}
