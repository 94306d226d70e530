package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.quality.SquaredError;

/** Every method for lost pictures on every hard case, through the encoder and the decoder. */
class LostPictureTest {
    /** Copying gives about 20 dB on this pan, and the stream without loss about 45. */
    private static final double RECOVERED = 35;

    private static final Pan IPPP = new Pan(Gop.ippp().withIntraPeriod(6), 14, 1);
    private static final Pan REFERENCES = new Pan(Gop.ippp().withReferences(4), 10, 1);
    private static final Pan HIERARCHY = new Pan(Gop.hierarchical(4).withIntraPeriod(0), 17, 1);
    private static final Pan STEREO = new Pan(Gop.hierarchical(4), 13, 2);

    private record Case(String name, Pan pan, Integer... lost) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<String> methods() {
        return List.of(
                "motion-copy",
                "cap",
                "cab",
                "bidirectional",
                "bmp",
                "isolate",
                "multiframe",
                "view-copy",
                "view-motion");
    }

    static Stream<Arguments> cases() {
        return Stream.of(
                        new Case("one picture", IPPP, 3),
                        new Case("a burst", IPPP, 2, 3, 4),
                        new Case("an I picture", IPPP, 6),
                        new Case("after an I picture", IPPP, 7),
                        new Case("before an I picture", IPPP, 5),
                        new Case("a burst over an I picture", IPPP, 5, 6, 7),
                        new Case("several references", REFERENCES, 4, 6),
                        new Case("a key picture of a hierarchy", HIERARCHY, 8),
                        new Case("a middle picture of a hierarchy", HIERARCHY, 6),
                        new Case("a key and a middle picture", HIERARCHY, 8, 10),
                        new Case("an anchor of the second view", STEREO, 8),
                        new Case("the second view's last picture", new Pan(Gop.ippp(), 6, 2), 5))
                .flatMap(hard -> methods().stream().map(method -> Arguments.of(method, hard)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void recoversAPanInEveryPicture(String method, Case hard) {
        assertThat(hard.pan().worst(hard.pan().decode("frame-copy", 1, hard.lost())))
                .isLessThan(25);
        assertThat(hard.pan().worst(hard.pan().decode(method, 1, hard.lost()))).isGreaterThan(RECOVERED);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void recoversTheInteriorOfAnUncodedPanExactly(String method) {
        Staged staged = new Staged(PictureType.UNKNOWN, 5, 5, Staged::texture).loseAll();
        Frame previous = staged.addPicture(0, -2, Staged.shifted(4, -8));
        Staged.moveAll(previous, new PictureId(0, -5), Mv.of(24, -48));
        staged.conceal(method);
        for (int address : new int[] {6, 7, 8, 11, 12, 13, 16, 17, 18}) {
            for (int component = 0; component < 3; component++) {
                assertThat(staged.worstError(address, component)).isZero();
            }
        }
        assertThat(staged.frame.target(0, 40, 40)).isEqualTo(previous.id());
        assertThat(staged.frame.vector(0, 40, 40)).isEqualTo(Mv.of(16, -32));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void holdsTheLastPictureWhenNothingTellsOfItsLoss(String method) {
        List<OutputPicture> out = IPPP.decode(method, 1, 13);
        assertThat(out).hasSize(14);
        assertThat(out.get(13).decoded()).isSameAs(out.get(12).decoded());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void fillsAPictureWithNothingAroundIt(String method) {
        Staged staged =
                new Staged(PictureType.UNKNOWN, 1, 1, (x, y) -> 128).loseAll().conceal(method);
        assertThat(staged.worstError(0, 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"motion-copy", "cap", "cab", "bidirectional", "bmp", "multiframe", "view-motion"})
    void interpolatesALostPictureThatIsNoReference(String method) {
        assertThat(HIERARCHY.worst(HIERARCHY.decode(method, 1, 5))).isGreaterThan(RECOVERED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bidirectional", "bmp", "isolate", "multiframe", "multiframe:lookahead=3"})
    void theNextPictureTellsTheMotionAfterTheFirstPicture(String method) {
        assertThat(IPPP.worst(IPPP.decode("cab", 1, 1))).isLessThan(25);
        assertThat(IPPP.worst(IPPP.decode(method, 1, 1))).isGreaterThan(RECOVERED);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void givesTheSameSamplesOnSeveralThreads(String method) {
        Predicate<SliceInfo> lost = slice -> slice.frame() == 4 || slice.frame() == 6 + 4 * slice.view();
        List<OutputPicture> one = STEREO.decode(method, 1, lost);
        List<OutputPicture> four = STEREO.decode(method, 4, lost);
        assertThat(four).hasSize(13);
        for (OutputPicture picture : one) {
            assertThat(SquaredError.of(
                            picture.picture().luma(),
                            four.get(picture.frame()).picture().luma()))
                    .isZero();
        }
    }
}
