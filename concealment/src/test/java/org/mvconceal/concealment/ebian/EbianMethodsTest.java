package org.mvconceal.concealment.ebian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.InputException;

class EbianMethodsTest {
    /** Column 4, row 4 of 9 by 9: luma 64 to 79. */
    private static final int LOST = 40;

    private static Staged picture(PictureType type) {
        return new Staged(type, 9, 9, Staged::texture);
    }

    private static void assertExact(Staged staged, ConcealmentSource source) {
        for (int component = 0; component < 3; component++) {
            assertThat(staged.worstError(LOST, component))
                    .as("component %d", component)
                    .isZero();
        }
        assertThat(staged.frame.source(LOST)).isEqualTo(source);
    }

    /** The upper part of the picture moves right and the lower part left, and they meet inside the lost block. */
    private static Staged sheared() {
        Staged staged = picture(PictureType.P);
        PictureId past = staged.addPicture(0, -1, (x, y) -> Staged.texture(y < 72 ? x - 4 : x + 4, y))
                .id();
        Staged.moveAll(staged.frame, past, Mv.ZERO);
        for (int y = 0; y < 144; y += 8) {
            for (int x = 0; x < 144; x += 16) {
                staged.setMotion(0, x, y, 16, 8, past, Mv.of(y < 72 ? 16 : -16, 0));
            }
        }
        return staged.lose(LOST);
    }

    @Test
    void partitionsFollowTwoMotionsWhereOneVectorCannot() {
        assertExact(sheared().conceal("vobma"), ConcealmentSource.TEMPORAL);
        assertExact(sheared().conceal("vobma:size=8x8"), ConcealmentSource.TEMPORAL);
        assertThat(sheared().conceal("vobma:size=16x16").worstError(LOST, 0)).isGreaterThan(30);
    }

    @Test
    void overlapChangesOnlyTheRowsNextToTheOtherMotion() {
        Staged staged = sheared().conceal("ebian1");
        int[] changed = IntStream.range(64, 80)
                .filter(y -> IntStream.range(64, 80)
                        .anyMatch(x -> staged.frame.samples().luma().get(x, y) != Staged.texture(x, y)))
                .toArray();
        assertThat(changed).containsExactly(68, 69, 70, 71, 72, 73, 74, 75);
    }

    @Test
    void sideInformationReplacesTheEstimateAndIsDeclared() {
        Staged staged = sheared();
        staged.lostTypes.put(LOST, MacroblockType.INTRA_4X4);
        assertThat(staged.conceal("ebian3:side-info=mode").frame.source(LOST)).isEqualTo(ConcealmentSource.SPATIAL);
        assertThat(staged.lose(LOST).conceal("ebian3").frame.source(LOST)).isEqualTo(ConcealmentSource.TEMPORAL);
        assertThat(Methods.load().parse("ebian3:side-info=mode").usesLostInformation())
                .isTrue();
        assertThat(Methods.load().parse("ebian3").usesLostInformation()).isFalse();
    }

    @Test
    void aVectorToThePastIsMirroredIntoTheFuture() {
        Staged staged = picture(PictureType.B);
        Staged.moveAll(staged.frame, staged.addPicture(0, -1, (x, y) -> 0).id(), Mv.of(8, 8));
        staged.addPicture(0, 2, Staged.shifted(-4, -4));
        assertExact(staged.lose(LOST).conceal("vobma"), ConcealmentSource.TEMPORAL);
    }

    @ParameterizedTest
    @CsvSource({"1,100", "2,92", "0,130"})
    void blocksAreWeightedByTheirErrors(int power, int expected) {
        // Errors of 10 and 70 weigh 7:1 with the first power, and 49:1 with the second.
        Staged staged = new Staged(PictureType.P, 9, 9, (x, y) -> 100);
        Staged.moveAll(staged.frame, staged.addPicture(0, -1, (x, y) -> 90).id(), Mv.ZERO);
        staged.addView(1, null, (x, y) -> 170);
        staged.lose(LOST).conceal("ebian1:power=" + power);
        assertThat(staged.frame.samples().luma().get(70, 70)).isEqualTo(expected);
    }

    /** The neighbours' vectors point the right way, but fall short. */
    private static Staged accelerating() {
        Staged staged = picture(PictureType.P);
        Staged.moveAll(
                staged.frame, staged.addPicture(0, -1, Staged.shifted(10, 10)).id(), Mv.of(16, 16));
        return staged.lose(LOST);
    }

    @Test
    void adaptiveCandidatesFollowTheMotionWithFewerTestsThanAFixedPattern() {
        Staged adaptive = accelerating().conceal("ebian2");
        Staged fixed = accelerating().conceal("ebian2:candidates=fixed");
        assertExact(adaptive, ConcealmentSource.TEMPORAL);
        assertExact(fixed, ConcealmentSource.TEMPORAL);
        assertThat(adaptive.candidates).isLessThan(fixed.candidates / 2);
        assertThat(accelerating().conceal("vobma").worstError(LOST, 0)).isGreaterThan(30);
    }

    @ParameterizedTest
    @CsvSource({"1,0", "-1,0", "0,1", "0,-1", "1,1", "-1,1"})
    void adaptiveCandidatesFindANearObjectInAViewOnAnySide(int dx, int dy) {
        Staged staged = picture(PictureType.P);
        Frame view = staged.addView(1, null, Staged.shifted(14 * dx, 14 * dy));
        Staged.moveAll(staged.frame, view.id(), Mv.of(32 * dx, 32 * dy));
        assertExact(staged.lose(LOST).conceal("ebian2"), ConcealmentSource.INTER_VIEW);
    }

    @Test
    void adaptiveCandidatesNeverLookToTheWrongSide() {
        Staged staged = picture(PictureType.P);
        Frame view = staged.addView(1, null, Staged.shifted(-14, 0));
        Staged.moveAll(staged.frame, view.id(), Mv.of(32, 0));
        assertThat(staged.lose(LOST).conceal("ebian2").worstError(LOST, 0)).isGreaterThan(30);
        assertExact(staged.lose(LOST).conceal("ebian2:candidates=fixed"), ConcealmentSource.INTER_VIEW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"siv:siv-match=outer", "ebian1:siv-match=outer:siv-mix=choose"})
    void anIntraBlockComesFromAViewThatTheStreamDoesNotUse(String spec) {
        Staged staged = picture(PictureType.I);
        staged.addView(1, new CameraPosition(0, 1, 0), Staged.shifted(0, -6));
        assertExact(staged.lose(LOST).conceal(spec), ConcealmentSource.INTER_VIEW);
    }

    @Test
    void theInnerBoundaryFindsABlockThatJoinsSmoothly() {
        // Mirrored about every macroblock edge, so only the true block repeats its boundary.
        IntUnaryOperator fold = i -> Math.min(Math.floorMod(i, 32), 31 - Math.floorMod(i, 32));
        IntBinaryOperator tiles = (x, y) -> Staged.texture(3 * fold.applyAsInt(x), 3 * fold.applyAsInt(y));
        Staged staged = new Staged(PictureType.I, 9, 9, tiles);
        staged.addView(1, new CameraPosition(-1, 0, 0), (x, y) -> tiles.applyAsInt(x - 6, y));
        assertExact(staged.lose(LOST).conceal("siv"), ConcealmentSource.INTER_VIEW);
    }

    @Test
    void sivAveragesWithNoViewOrAnUnrelatedOne() {
        IntBinaryOperator ramp = (x, y) -> x + y / 2 * 2 - 40;
        Staged averaged = new Staged(PictureType.I, 9, 9, ramp).lose(LOST).conceal("wpa");
        Staged staged = new Staged(PictureType.I, 9, 9, ramp).lose(LOST).conceal("siv");
        assertThat(staged.frame.samples().luma().samples())
                .isEqualTo(averaged.frame.samples().luma().samples());
        staged.addView(1, null, (x, y) -> 255);
        staged.lose(LOST).conceal("siv:siv-mix=choose");
        assertThat(staged.frame.samples().luma().samples())
                .isEqualTo(averaged.frame.samples().luma().samples());
    }

    @Test
    void anUnknownSizeIsRefused() {
        assertThatThrownBy(() -> Methods.load().parse("vobma:size=4x4"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'4x4' is not a size");
    }
}
