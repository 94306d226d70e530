package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.conceal.RestorationMethod;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.InputException;

/** The expected samples are worked by hand from 8.7.2.3 and 8.7.2.4 at QP 28: alpha 20, beta 7 and tC0 1. */
class DeblockOptionTest {
    private static final int LOST = 4;

    /** A flat picture of 100, whose middle macroblock can only be copied from a reference of 104. */
    private static Staged flat() {
        Staged staged = new Staged(PictureType.P, 3, 3, (x, y) -> 100);
        staged.addPicture(0, -1, (x, y) -> 104);
        return staged.lose(LOST);
    }

    private static int[] acrossLeftEdge(Staged staged) {
        return IntStream.range(12, 20)
                .map(x -> staged.frame.samples().luma().get(x, 24))
                .toArray();
    }

    private static Staged amongInter(int mv) {
        Staged staged = flat();
        Staged.moveAll(staged.frame, staged.references(0).get(0).id(), mv);
        return staged.lose(LOST);
    }

    @Test
    void itIsOffUnlessAskedFor() {
        assertThat(acrossLeftEdge(flat().conceal("copy"))).containsExactly(100, 100, 100, 100, 104, 104, 104, 104);
    }

    @Test
    void anEdgeWithAnIntraNeighbourGetsTheStrongFilterBothWaysAndInChroma() {
        Staged staged = flat().conceal("copy:deblock=on");
        assertThat(acrossLeftEdge(staged)).containsExactly(100, 101, 101, 102, 103, 103, 104, 104);
        assertThat(IntStream.range(28, 36)
                        .map(y -> staged.frame.samples().luma().get(24, y)))
                .containsExactly(104, 104, 103, 103, 102, 101, 101, 100);
        assertThat(IntStream.range(6, 10).map(x -> staged.frame.samples().cb().get(x, 12)))
                .containsExactly(114, 115, 116, 116);
    }

    @Test
    void anEdgeBetweenInterBlocksIsFilteredOnlyIfTheyMoveApart() {
        assertThat(acrossLeftEdge(amongInter(Mv.of(4, 0)).conceal("copy:deblock=on")))
                .containsExactly(100, 100, 101, 102, 102, 103, 104, 104);
        assertThat(acrossLeftEdge(amongInter(Mv.of(3, 0)).conceal("copy:deblock=on")))
                .containsExactly(100, 100, 100, 100, 104, 104, 104, 104);
    }

    @Test
    void edgesBetweenReceivedMacroblocksAreNotFilteredAgain() {
        Staged staged = new Staged(PictureType.I, 4, 1, (x, y) -> x < 16 ? 100 : 104).lose(3);
        assertThat(staged.conceal("wpa:deblock=on").worstError(0, 0)).isZero();
    }

    static Stream<String> blockMethods() {
        return Methods.load().all().stream()
                .filter(method ->
                        method.scope() != ConcealmentMethod.Scope.FRAMES && !(method instanceof RestorationMethod))
                .map(ConcealmentMethod::name);
    }

    @ParameterizedTest
    @MethodSource("blockMethods")
    void everyBlockMethodTakesItAndKeepsItsDelay(String name) {
        Methods methods = Methods.load();
        assertThat(methods.parse(name + ":deblock=on").delay())
                .isEqualTo(methods.parse(name).delay());
    }

    @Test
    void aMethodForLostPicturesRefusesIt() {
        assertThatThrownBy(() -> Methods.load().parse("cab:deblock=on"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("deblock");
    }
}
