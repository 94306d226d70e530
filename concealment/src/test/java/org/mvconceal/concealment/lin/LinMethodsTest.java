package org.mvconceal.concealment.lin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.PictureType;

class LinMethodsTest {
    private static final int LOST = 12;

    private static Staged after(IntBinaryOperator before, IntBinaryOperator now) {
        Staged staged = new Staged(PictureType.P, 5, 5, now);
        Staged.moveAll(staged.frame, staged.addPicture(0, -1, before).id(), Mv.ZERO);
        return staged.lose(LOST);
    }

    private static int spatialError(String spec, IntBinaryOperator luma) {
        return new Staged(PictureType.I, 5, 5, luma).lose(LOST).conceal(spec).worstError(LOST, 0);
    }

    @Test
    void theSearchFindsMotionThatTheNeighboursMiss() {
        Staged staged = after(Staged.shifted(2, -2), Staged::texture).conceal("lin-temporal");
        assertThat(staged.frame.vector(0, 32, 32)).isEqualTo(Mv.of(8, -8));
        assertThat(staged.worstError(LOST, 0)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"tsc,0", "taws,0", "residual,0", "none,20"})
    void theResidualFollowsABrightnessChange(String stage, int error) {
        // A dot inside the block, which only the reference can supply.
        IntBinaryOperator dot = (x, y) -> x / 4 == 9 && y / 4 == 9 ? 200 : 80;
        Staged staged = after(dot, (x, y) -> dot.applyAsInt(x, y) + 20).conceal("lin-temporal:enhance=" + stage);
        assertThat(staged.worstError(LOST, 0)).isEqualTo(error);
        assertThat(staged.worstError(LOST, 1)).isEqualTo(error / 2);
    }

    @Test
    void switchingTakesTheWeightThatJoinsTheBoundary() {
        // The residual is 40, and three eighths of it lift the block's 85 to the 100 around it.
        Staged staged = after((x, y) -> x / 16 == 2 && y / 16 == 2 ? 85 : 60, (x, y) -> 100);
        assertThat(staged.conceal("lin-temporal:enhance=taws:range=0:step=full").worstError(LOST, 0))
                .isZero();
        assertThat(staged.lose(LOST)
                        .conceal("lin-temporal:enhance=residual:range=0:step=full")
                        .worstError(LOST, 0))
                .isEqualTo(25);
    }

    @ParameterizedTest
    @CsvSource({"90,1,0", "90,2,4", "60,3,0", "60,4,7", "30,5,0", "30,6,7", "10,7,0", "10,8,7"})
    void calibrationAsksMoreOfSmootherTextureAndHalvesTheRoughest(double texture, int gain, int eighths) {
        assertThat(ResidualEnhancement.calibrate(texture, gain, 7)).isEqualTo(eighths);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sdi", "sdi:select=nearest", "mdi", "lin-spatial", "lin-hybrid"})
    void aDiagonalEdgeRunsOnThroughTheBlock(String spec) {
        for (IntBinaryOperator edge :
                List.<IntBinaryOperator>of((x, y) -> x - y > 3 ? 200 : 40, (x, y) -> x + y > 75 ? 200 : 40)) {
            assertThat(spatialError(spec, edge)).isZero();
            assertThat(spatialError("wpa", edge)).isGreaterThan(50);
        }
    }

    @Test
    void theNearestEdgeServesEachSideOfTheBlock() {
        // Two edges that lean opposite ways cut off the upper corners.
        IntBinaryOperator roof = (x, y) -> 200 - (x + y < 69 ? 120 : 0) - (x - y > 10 ? 120 : 0);
        Staged staged = new Staged(PictureType.I, 5, 5, roof).lose(LOST).conceal("sdi:select=nearest");
        assertThat(staged.frame.samples().luma().get(34, 34)).isEqualTo(80);
        assertThat(staged.frame.samples().luma().get(45, 34)).isEqualTo(80);
    }

    @Test
    void withoutEdgesAllThreeFillFlat() {
        for (String spec : List.of("sdi", "mdi", "lin-spatial")) {
            assertThat(spatialError(spec, (x, y) -> 77)).isZero();
        }
    }

    @Test
    void multipleDirectionsShareASampleByStrength() {
        // Two equal edges cross in the middle.
        IntBinaryOperator cross = (x, y) -> 50 + (x >= 40 ? 60 : 0) + (y >= 40 ? 60 : 0);
        Staged staged = new Staged(PictureType.I, 5, 5, cross).lose(LOST).conceal("mdi");
        // Both lines through (7, 7) run from 50 to 110, and it lies 8 of 17 steps along them.
        assertThat(staged.frame.samples().luma().get(39, 39)).isEqualTo(Math.round(50 + 60 * 8 / 17f));
    }

    @Test
    void theHybridTriesTheTemporalApproachFirstInAnIPictureToo() {
        Staged staged = new Staged(PictureType.I, 5, 5, Staged::texture);
        staged.addPicture(0, -1, Staged.shifted(2, -1));
        assertThat(staged.lose(LOST).conceal("lin-hybrid").worstError(LOST, 0)).isZero();
        assertThat(staged.lose(LOST).conceal("lin-hybrid:intra=spatial").frame.source(LOST))
                .isEqualTo(ConcealmentSource.SPATIAL);
    }

    @Test
    void aSceneCutIsConcealedSpatiallyByTheHybridOnly() {
        IntBinaryOperator ramp = (x, y) -> 20 + x;
        Staged hybrid = after(Staged::texture, ramp).conceal("lin-hybrid");
        assertThat(hybrid.frame.source(LOST)).isEqualTo(ConcealmentSource.SPATIAL);
        assertThat(hybrid.worstError(LOST, 0)).isZero();
        assertThat(after(Staged::texture, ramp).conceal("lin-temporal").worstError(LOST, 0))
                .isGreaterThan(30);
    }

    @Test
    void theHybridStaysTemporalBelowTheThresholdOrTheSpatialActivity() {
        Staged flat = after((x, y) -> 90, (x, y) -> 100);
        assertThat(flat.conceal("lin-hybrid:threshold=100").frame.source(LOST)).isEqualTo(ConcealmentSource.TEMPORAL);
        assertThat(flat.lose(LOST).conceal("lin-hybrid:threshold=99").frame.source(LOST))
                .isEqualTo(ConcealmentSource.SPATIAL);
        Staged busy =
                after((x, y) -> Staged.texture(x, y) - 10, Staged::texture).conceal("lin-hybrid:threshold=0");
        assertThat(busy.frame.source(LOST)).isEqualTo(ConcealmentSource.TEMPORAL);
    }
}
