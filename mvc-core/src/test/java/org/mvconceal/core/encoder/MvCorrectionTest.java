package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;

class MvCorrectionTest {
    private static final List<List<Picture>> SCENE = EncoderClips.scene(ViewLayout.single(), 176, 144, 10);

    @TempDir
    private Path dir;

    private static byte[] encode(MvCorrection correction, List<List<Picture>> clip) {
        return Encoder.encode(new EncoderSettings().gop(Gop.ippp()).mvCorrection(correction), clip);
    }

    /** The mean squared difference between the vectors of neighbouring 8x8 blocks. */
    private double roughness(byte[] stream) throws IOException {
        double sum = 0;
        int count = 0;
        for (OutputPicture output : EncoderClips.decode(EncoderClips.save(dir, stream))) {
            DecodedPicture picture = output.decoded();
            for (int y = 0; y < 144; y += 8) {
                for (int x = 8; x < 176; x += 8) {
                    if (picture.target(0, x, y) != null && picture.target(0, x - 8, y) != null) {
                        int distance = Mv.distance(picture.vector(0, x, y), picture.vector(0, x - 8, y));
                        sum += distance * distance;
                        count++;
                    }
                }
            }
        }
        return sum / count;
    }

    @Test
    void moreCorrectionGivesASmootherFieldForMoreBits() throws IOException {
        byte[] none = encode(MvCorrection.NONE, SCENE);
        byte[] partial = encode(MvCorrection.PARTIAL, SCENE);
        byte[] full = encode(MvCorrection.FULL, SCENE);
        assertThat(roughness(partial)).isStrictlyBetween(roughness(full), roughness(none));
        assertThat(partial.length).isStrictlyBetween(none.length, full.length);
    }

    @Test
    void aSteadyPanKeepsItsTrueVector() throws IOException {
        List<OutputPicture> pictures =
                EncoderClips.decode(EncoderClips.save(dir, encode(MvCorrection.FULL, EncoderClips.pan(176, 144, 6))));
        for (OutputPicture picture : pictures.subList(1, 6)) {
            assertThat(picture.decoded().vector(0, 88, 104)).isEqualTo(Mv.of(8, 0));
        }
    }

    @Test
    void partialAlphaFallsFromTwoByATenthAPicture() {
        assertThat(MvCorrection.PARTIAL.alphaAt(1)).isEqualTo(2);
        assertThat(MvCorrection.PARTIAL.alphaAt(14)).isCloseTo(0.7, within(1e-9));
        assertThat(MvCorrection.PARTIAL.alphaAt(40)).isZero();
    }
}
