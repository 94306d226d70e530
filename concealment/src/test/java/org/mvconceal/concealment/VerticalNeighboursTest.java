package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.geometry.View;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.internal.scene.Vector3;
import org.mvconceal.sequences.quality.Psnr;

/** One instant of the rendered scene, so that a lost block can only come from another view or from its own picture. */
class VerticalNeighboursTest {
    private static final int COLUMNS = 11;
    private static final int ROWS = 9;
    private static final int[] LOST = IntStream.range(0, COLUMNS * ROWS)
            .filter(address -> address % COLUMNS % 2 == 1 && address / COLUMNS % 2 == 1)
            .toArray();
    private static final Map<String, List<List<Picture>>> FOOTAGE = new HashMap<>();

    private static ViewLayout layout(String geometry) {
        return Geometries.load().layoutOfAnySize(geometry, 0);
    }

    private static List<List<Picture>> footage(String geometry) {
        return FOOTAGE.computeIfAbsent(geometry, key -> {
            List<Vector3> places = layout(key).positions().values().stream()
                    .map(p -> new Vector3(p.x(), p.y(), p.z()))
                    .toList();
            return new Scene(1, Rig.shaped(places, 0.35), 16 * COLUMNS, 16 * ROWS).film(1);
        });
    }

    private static OutputPicture conceal(byte[] stream, int view, String method, Map<Integer, CameraPosition> cameras)
            throws IOException {
        BitSet lost = new BitSet();
        IntStream.of(LOST).forEach(lost::set);
        DecoderOptions options = new DecoderOptions()
                .concealment(Methods.load().parse(method))
                .cameras(cameras)
                .mask((id, frame, columns, rows) -> id == view ? lost : new BitSet(), false);
        List<OutputPicture> pictures = new ArrayList<>();
        Decoder.decode(new PacketReader(Streams.of(stream)), options, pictures::add);
        return pictures.stream()
                .filter(picture -> picture.view() == view)
                .findFirst()
                .orElseThrow();
    }

    /**
     * Seen from below the scene lies higher, so a vector into the view above points down: its sign is 1. Where that is
     * the only neighbour it must serve most of the 20 lost blocks; the grid's centre also has one to its left.
     */
    @ParameterizedTest
    @CsvSource({
        "grid:3x3, 3, 0, 1, obma:refs=disparity, 11",
        "grid:3x3, 3, 0, 1, ebian3, 11",
        "grid:3x3, 4, 1, 1, obma:refs=disparity, 4",
        "grid:3x3, 4, 1, 1, ebian3, 4",
        "star:5, 1, 0, -1, obma:refs=disparity, 11",
        "star:5, 1, 0, -1, ebian3, 11",
        "star:5, 3, 0, 1, obma:refs=disparity, 11",
        "star:5, 3, 0, 1, ebian3, 11"
    })
    void lostBlocksComeFromTheViewAboveOrBelow(
            String geometry, int view, int neighbour, int sign, String method, int atLeast) throws IOException {
        byte[] stream = Encoder.encode(new EncoderSettings().layout(layout(geometry)), footage(geometry));
        DecodedPicture picture = conceal(stream, view, method, Map.of()).decoded();
        int vertical = 0;
        for (int address : LOST) {
            int x = 16 * (address % COLUMNS) + 8;
            int y = 16 * (address / COLUMNS) + 8;
            PictureId target = picture.target(0, x, y);
            int mv = picture.vector(0, x, y);
            vertical +=
                    target != null && target.view() == neighbour && sign * Mv.y(mv) > 2 * Math.abs(Mv.x(mv)) ? 1 : 0;
        }
        assertThat(vertical).as("of %d lost macroblocks", LOST.length).isGreaterThanOrEqualTo(atLeast);
    }

    /** No view predicts from another here, so the positions in the stream are all that points to the neighbour. */
    @ParameterizedTest
    @CsvSource({
        "grid:3x3, 3, obma:refs=disparity:intra=temporal",
        "grid:3x3, 3, ebian3",
        "star:5, 1, obma:refs=disparity:intra=temporal",
        "star:5, 1, ebian3"
    })
    void recordedPositionsBeatTheBeliefInAHorizontalLine(String geometry, int view, String method) throws IOException {
        ViewLayout apart = new ViewLayout(layout(geometry).views().stream()
                .map(v -> View.of(v.id(), v.position()))
                .toList());
        byte[] stream = Encoder.encode(new EncoderSettings().layout(apart), footage(geometry));
        Map<Integer, CameraPosition> line = Geometries.load().positions("line", apart.codingOrder());
        Picture original = footage(geometry).get(view).get(0);
        double informed = Psnr.of(
                original.luma(),
                conceal(stream, view, method, Map.of()).picture().luma());
        double misled = Psnr.of(
                original.luma(), conceal(stream, view, method, line).picture().luma());
        assertThat(informed).isGreaterThan(misled + 1);
    }
}
