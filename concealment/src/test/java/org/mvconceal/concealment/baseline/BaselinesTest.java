package org.mvconceal.concealment.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Staged;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;

class BaselinesTest {
    /** The middle of five by five macroblocks. */
    private static final int MIDDLE = 12;

    private static Staged panning() {
        Staged staged = new Staged(PictureType.P, 5, 5, Staged::texture);
        Staged.moveAll(
                staged.frame, staged.addPicture(0, -1, Staged.shifted(6, -4)).id(), Mv.of(24, -16));
        return staged;
    }

    @ParameterizedTest
    @ValueSource(strings = {"bma", "obma", "obma:layers=4"})
    void matchingFindsTheOneTrueVectorAmongTheNeighbours(String method) {
        Staged staged = panning();
        Staged.moveAll(staged.frame, new PictureId(0, -1), Mv.of(-20, 12));
        Staged.move(staged.frame, 18, new PictureId(0, -1), Mv.of(24, -16));
        staged.lose(MIDDLE).conceal(method);
        assertThat(IntStream.range(0, 3).map(component -> staged.worstError(MIDDLE, component)))
                .containsOnly(0);
        assertThat(staged.frame.vector(0, 40, 40)).isEqualTo(Mv.of(24, -16));
        assertThat(staged.frame.source(MIDDLE)).isEqualTo(ConcealmentSource.TEMPORAL);
        assertThat(staged.candidates).isEqualTo(9);
    }

    @Test
    void anEdgeOnTheBlockBorderMisleadsBmaButNotObma() {
        IntBinaryOperator box = (x, y) -> x / 16 == 2 && y / 16 == 2 ? 200 : 50;
        for (String method : List.of("bma", "obma")) {
            Staged staged = new Staged(PictureType.P, 5, 5, box);
            Staged.moveAll(staged.frame, staged.addPicture(0, -1, box).id(), Mv.of(-64, 0));
            assertThat(staged.lose(MIDDLE).conceal(method).worstError(MIDDLE, 0))
                    .isEqualTo(method.equals("bma") ? 150 : 0);
        }
    }

    @Test
    void copyTakesTheColocatedBlock() {
        Staged staged = panning().lose(MIDDLE).conceal("copy");
        assertThat(staged.frame.samples().luma().get(35, 41)).isEqualTo(Staged.texture(35 - 6, 41 + 4));
    }

    @Test
    void wpaRestoresAPlane() {
        Staged staged = new Staged(PictureType.P, 5, 5, (x, y) -> 2 * x + y)
                .lose(MIDDLE)
                .conceal("wpa");
        assertThat(staged.worstError(MIDDLE, 0)).isZero();
        assertThat(staged.worstError(MIDDLE, 1)).isLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"obma,SPATIAL", "obma:intra=temporal,TEMPORAL"})
    void intraPicturesAreConcealedSpatiallyUnlessToldOtherwise(String method, ConcealmentSource source) {
        Staged staged = new Staged(PictureType.I, 5, 5, Staged::texture);
        staged.addPicture(0, -1, Staged::texture);
        assertThat(staged.lose(MIDDLE).conceal(method).frame.source(MIDDLE)).isEqualTo(source);
    }

    @Test
    void withoutAViewDisparityFallsBackAndCountsIt() {
        Staged staged = panning().lose(MIDDLE, 0).conceal("obma:refs=disparity");
        assertThat(staged.fallbacks).isEqualTo(2);
        assertThat(staged.frame.source(MIDDLE)).isEqualTo(ConcealmentSource.SPATIAL);
    }

    @Test
    void disparityIsSearchedForWhereNoNeighbourHasOne() {
        Staged unknown = panning();
        unknown.addView(1, null, Staged.shifted(14, 0));
        Staged below = panning();
        below.addView(1, new CameraPosition(0, 1, 0), Staged.shifted(0, -18));
        for (Staged staged : List.of(unknown, below)) {
            assertThat(staged.lose(MIDDLE).conceal("obma:refs=disparity").worstError(MIDDLE, 0))
                    .isZero();
            assertThat(staged.frame.source(MIDDLE)).isEqualTo(ConcealmentSource.INTER_VIEW);
        }
    }

    @Test
    void blocksWithTheMostGoodNeighboursComeFirst() {
        assertThat(ConcealmentOrder.of(panning().lose(0, 1, 5, 18).frame)).containsExactly(18, 1, 5, 0);
    }

    @Test
    void frameCopyRepeatsThePreviousPictureEvenIfALaterOneIsNearer() {
        Staged staged = new Staged(PictureType.UNKNOWN, 2, 2, Staged::texture);
        staged.addPicture(0, -3, (x, y) -> 70);
        staged.addPicture(0, 1, (x, y) -> 90);
        assertThat(staged.loseAll().conceal("frame-copy").frame.samples().luma().get(20, 5))
                .isEqualTo(70);
    }

    @Test
    void noneLeavesBlack() {
        Picture samples = panning().lose(MIDDLE).conceal("none").frame.samples();
        assertThat(List.of(samples.luma().get(40, 40), samples.cb().get(20, 20)))
                .containsExactly(0, 128);
    }

    @ParameterizedTest
    @CsvSource({"obam,did you mean 'obma'", "obma:ref=both,refs", "frame-copy+obma,BLOCK+FRAME"})
    void aMistypedSpecNamesItsFault(String spec, String hint) {
        assertThatThrownBy(() -> Methods.load().parse(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(hint);
    }
}
