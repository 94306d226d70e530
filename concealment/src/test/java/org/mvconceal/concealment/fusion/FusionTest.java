package org.mvconceal.concealment.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.LossyDecodes;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.quality.SquaredError;

class FusionTest {
    private static final int MIDDLE = 12;
    private static final PictureId PAST = new PictureId(0, -1);

    private static double meanError(Staged staged, int x, int y, int side) {
        return Math.sqrt(SquaredError.of(staged.frame.samples().luma(), staged.original.luma(), x, y, side, side)
                / (double) (side * side));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fusion", "fusion:preset=fast"})
    void anIntraPictureFindsItsMotionWithNoVectorToStartFrom(String method) {
        Staged staged = new Staged(PictureType.I, 5, 5, Staged::texture);
        staged.addPicture(0, -1, Staged.shifted(18, -10));
        staged.lose(MIDDLE).conceal(method);
        assertThat(IntStream.range(0, 3).map(component -> staged.worstError(MIDDLE, component)))
                .allMatch(error -> error <= 1);
        assertThat(staged.frame.vector(0, 40, 40)).isEqualTo(Mv.of(72, -40));
    }

    @Test
    void aBlockThatStraddlesTwoMotionsTakesEachWhereItFits() {
        IntBinaryOperator sheared = (x, y) -> Staged.texture(x + (y < 40 ? 4 : -4), y);
        double[] errors = new double[2];
        for (int i = 0; i < 2; i++) {
            Staged staged = new Staged(PictureType.P, 5, 5, sheared);
            staged.addPicture(0, -1, Staged::texture);
            for (int address = 0; address < 25; address++) {
                Staged.move(staged.frame, address, PAST, Mv.of(address < MIDDLE ? 16 : -16, 0));
            }
            errors[i] = meanError(staged.lose(MIDDLE).conceal(i == 0 ? "fusion" : "obma"), 32, 32, 16);
        }
        assertThat(errors[0]).isLessThan(errors[1] / 2);
    }

    @Test
    void aBrighterCameraLendsItsBlockAtThisOnesBrightness() {
        Staged staged = new Staged(PictureType.P, 5, 5, (x, y) -> Staged.texture(x, y) / 2);
        staged.addView(1, new CameraPosition(0, -1, 0), (x, y) -> Staged.texture(x, y - 12) / 2 + 40);
        assertThat(staged.lose(MIDDLE).conceal("fusion").worstError(MIDDLE, 0)).isLessThanOrEqualTo(1);
        assertThat(staged.frame.source(MIDDLE)).isEqualTo(ConcealmentSource.INTER_VIEW);
    }

    @Test
    void aSceneCutIsConcealedSpatially() {
        Staged staged = new Staged(PictureType.I, 5, 5, (x, y) -> 60 + x + y / 2);
        Random random = new Random(1);
        staged.addPicture(0, -1, (x, y) -> random.nextInt(256));
        assertThat(meanError(staged.lose(MIDDLE).conceal("fusion"), 32, 32, 16)).isLessThan(3);
        assertThat(staged.frame.source(MIDDLE)).isEqualTo(ConcealmentSource.SPATIAL);
    }

    @Test
    void fseContinuesAWaveThatAveragingFlattens() {
        IntBinaryOperator wave = (x, y) -> (int) Math.round(128 + 80 * StrictMath.sin(Math.PI * (3 * x + 5 * y) / 32));
        assertThat(meanError(new Staged(PictureType.I, 5, 5, wave).lose(MIDDLE).conceal("fse"), 32, 32, 16))
                .isLessThan(2);
        assertThat(meanError(new Staged(PictureType.I, 5, 5, wave).lose(MIDDLE).conceal("wpa"), 32, 32, 16))
                .isGreaterThan(40);
    }

    @Test
    void aLostPictureContinuesAPan() {
        Staged staged = new Staged(PictureType.UNKNOWN, 5, 5, Staged::texture);
        Staged.moveAll(staged.addPicture(0, -1, Staged.shifted(4, 2)), new PictureId(0, -2), Mv.of(16, 8));
        assertThat(staged.loseAll().conceal("fusion").worstError(MIDDLE, 0)).isZero();
    }

    @Test
    void aLostBPictureLiesOnTheMotionBetweenItsReferences() {
        Staged staged = new Staged(PictureType.UNKNOWN, 5, 5, Staged::texture);
        staged.addPicture(0, -1, Staged.shifted(2, 2));
        staged.addPicture(0, 2, Staged.shifted(-4, -4));
        assertThat(staged.loseAll().conceal("fusion").worstError(MIDDLE, 0)).isZero();
    }

    @Test
    void aLostViewFollowsAJoltThatOnlyItsNeighbourShows() {
        Staged staged = new Staged(PictureType.UNKNOWN, 5, 5, Staged::texture);
        staged.addPicture(0, -1, Staged.shifted(0, 6));
        staged.addPicture(1, -1, Staged.shifted(-8, 6));
        staged.addView(1, null, Staged.shifted(-8, 0));
        assertThat(staged.loseAll().conceal("fusion").worstError(MIDDLE, 0)).isLessThanOrEqualTo(1);
    }

    @Test
    void theNextIntraPictureRevealsAChangeThatALostPictureHeld() {
        List<List<Picture>> clip = List.of(IntStream.range(0, 10)
                .mapToObj(frame -> new Staged(
                                PictureType.I,
                                LossyDecodes.WIDTH / 16,
                                LossyDecodes.HEIGHT / 16,
                                (x, y) -> Staged.texture(x + frame, y) / 2 + (frame < 3 ? 40 : 52))
                        .original)
                .toList());
        List<Packet> packets = LossyDecodes.packets(Encoder.encode(
                new EncoderSettings().gop(Gop.ippp().withIntraPeriod(8)).qp(20), clip));
        List<Packet> arrived = LossyDecodes.without(packets, slice -> slice.frame() == 3);
        double near = LossyDecodes.psnr(LossyDecodes.decode(arrived, LossyDecodes.with("fusion:lookahead=1")), clip);
        assertThat(LossyDecodes.psnr(LossyDecodes.decode(arrived, LossyDecodes.with("fusion")), clip))
                .isGreaterThan(near + 1.5);
    }
}
