package org.mvconceal.concealment.obma;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

class ObmaMethodsTest {
    private static final int LOST = 24;

    /** The true vector is (dx, dy) whole samples; the neighbours all carry another. */
    private static Staged moving(int dx, int dy, int neighbours) {
        Staged staged = new Staged(PictureType.P, 7, 7, Staged::texture);
        Staged.moveAll(
                staged.frame, staged.addPicture(0, -1, Staged.shifted(dx, dy)).id(), neighbours);
        return staged.lose(LOST);
    }

    private static int vector(Staged staged) {
        return staged.frame.vector(0, 48, 48);
    }

    /** Table 1, which prints 90 where equation 7 gives 89. */
    @ParameterizedTest
    @CsvSource({
        "obma-fs:references=5,83205", "obma-fs,16641", "obma-fs:range=8,4225", "obma-fs:range=4,1089",
        "obma-rs:range=2,2312", "obma-rs,648", "obma-rs:step=half,200", "obma-rs:step=full,72",
        "obma-ss:range=2,297", "obma-ss,89", "obma-ss:step=half,33", "obma-ss:step=full,17"
    })
    void eachVariantFindsAVectorOneSampleOffWithThePapersCount(String spec, int count) {
        Staged staged = moving(4, 2, Mv.of(12, 12));
        IntStream.rangeClosed(2, 6).forEach(age -> staged.addPicture(0, -age, (x, y) -> 0));
        assertThat(staged.conceal(spec).worstError(LOST, 0)).isZero();
        assertThat(staged.candidates).isEqualTo(count);
    }

    @Test
    void theFullSearchLooksOnlyInAsManyReferencesAsItIsTold() {
        Staged staged = moving(30, 30, Mv.ZERO);
        staged.addPicture(0, -2, Staged.shifted(2, 0));
        assertThat(staged.conceal("obma-fs:range=4").worstError(LOST, 0)).isPositive();
        assertThat(staged.lose(LOST).conceal("obma-fs:range=4:references=2").worstError(LOST, 0))
                .isZero();
    }

    @Test
    void theRefinedSearchLooksAroundVectorsThatTheSelectiveOnePassesOver() {
        Staged staged = moving(12, 0, Mv.ZERO);
        // A decoy that fits better than the vector that is two samples off, but not exactly.
        Staged.moveAll(
                staged.frame,
                staged.addPicture(0, -2, (x, y) -> Staged.texture(x, y) + 3).id(),
                Mv.ZERO);
        Staged.move(staged.frame, LOST - 1, new PictureId(0, -1), Mv.of(40, 0));
        assertThat(staged.lose(LOST).conceal("obma-ss:range=2").frame.target(0, 48, 48))
                .isEqualTo(new PictureId(0, -2));
        assertThat(staged.lose(LOST).conceal("obma-rs:range=2").worstError(LOST, 0))
                .isZero();
    }

    @Test
    void theAverageCountsEveryNeighbourAndScalesOlderReferences() {
        Staged staged = moving(0, 0, Mv.of(8, 0));
        Staged.move(
                staged.frame,
                LOST - 1,
                staged.addPicture(0, -2, Staged::texture).id(),
                Mv.of(80, -48));
        assertThat(vector(staged.conceal("amv"))).isEqualTo(Mv.of((7 * 8 + 40) / 8, -24 / 8));
    }

    @Test
    void decoderEstimationNeedsNoVectorsAndIgnoresTheRightSide() {
        Staged staged = moving(-11, 7, Mv.ZERO);
        staged.frame.samples().luma().fill(64, 48, 16, 16, 255);
        assertThat(vector(staged.conceal("dmve"))).isEqualTo(Mv.of(-44, 28));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmve", "obma-fs:step=full"})
    void theWindowSearchesLookInListOneAndInAViewBeyondTheirRange(String spec) {
        Staged future = moving(40, 40, Mv.ZERO);
        future.addPicture(0, 1, Staged.shifted(-5, 3));
        assertThat(future.conceal(spec).worstError(LOST, 0)).isZero();

        Staged beside = moving(40, 40, Mv.ZERO);
        beside.addView(1, null, Staged.shifted(27, 0));
        assertThat(beside.conceal(spec).worstError(LOST, 0)).isZero();
        assertThat(beside.frame.source(LOST)).isEqualTo(ConcealmentSource.INTER_VIEW);
    }

    @Test
    void theAverageFollowsTheNeighboursIntoAnotherView() {
        Staged staged = moving(40, 40, Mv.ZERO);
        Staged.moveAll(
                staged.frame, staged.addView(1, null, Staged.shifted(20, 0)).id(), Mv.of(80, 0));
        assertThat(staged.lose(LOST).conceal("amv").worstError(LOST, 0)).isZero();
    }

    @Test
    void subBlocksFollowTwoMotions() {
        Staged staged = new Staged(PictureType.P, 7, 7, Staged::texture);
        PictureId past = staged.addPicture(0, -1, (x, y) -> Staged.texture(x, x < 56 ? y - 4 : y + 4))
                .id();
        Staged.moveAll(staged.frame, past, Mv.ZERO);
        for (int y = 0; y < 112; y += 16) {
            for (int x = 0; x < 112; x += 8) {
                staged.setMotion(0, x, y, 8, 16, past, Mv.of(0, x < 56 ? 16 : -16));
            }
        }
        for (String spec : List.of("rbma", "omv-outer:size=8x8")) {
            assertThat(staged.lose(LOST).conceal(spec).worstError(LOST, 0))
                    .as(spec)
                    .isZero();
        }
        assertThat(staged.lose(LOST).conceal("obma").worstError(LOST, 0)).isGreaterThan(30);
    }

    @Test
    void anEdgeOnTheBlockBorderMisleadsOmvButNotOmvPlus() {
        IntBinaryOperator square = (x, y) -> x / 16 == 3 && y / 16 == 3 ? 200 : 50;
        Staged staged = new Staged(PictureType.P, 7, 7, square);
        PictureId past = staged.addPicture(0, -1, square).id();
        Staged.moveAll(staged.frame, past, Mv.ZERO);
        staged.addPicture(0, -2, (x, y) -> 50);
        Staged.move(staged.frame, LOST - 8, new PictureId(0, -2), Mv.ZERO);
        assertThat(staged.lose(LOST).conceal("omv").worstError(LOST, 0)).isEqualTo(150 / 3);
        assertThat(staged.lose(LOST).conceal("omv-outer").worstError(LOST, 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"amv", "dmve", "rbma", "omv-outer", "obma-fs:range=1", "obma-rs", "obma-ss", "lin-hybrid"})
    void withViewsOnlyADisparityIsSearchedFor(String spec) {
        Staged staged = moving(0, 0, Mv.ZERO);
        staged.addView(1, null, Staged.shifted(20, 0));
        assertThat(staged.conceal(spec + ":refs=disparity").worstError(LOST, 0)).isZero();
        assertThat(staged.frame.source(LOST)).isEqualTo(ConcealmentSource.INTER_VIEW);
    }
}
