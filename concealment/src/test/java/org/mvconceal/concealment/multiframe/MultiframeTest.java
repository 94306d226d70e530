package org.mvconceal.concealment.multiframe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Pan;
import org.mvconceal.concealment.Staged;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;

class MultiframeTest {
    @Test
    void theSucceedingPictureDecidesAmongSimilarTotals() {
        // The totals are 2.10, 2.15 and 2.50.
        double[] inLost = {100, 110, 150};
        double[] inNext = {220, 210, 200};
        assertThat(Multiframe.choose(inLost, inNext, 3, 1)).isZero();
        assertThat(Multiframe.choose(inLost, inNext, 3, 1.1)).isEqualTo(1);
        assertThat(Multiframe.choose(inLost, inNext, 3, 1.2)).isEqualTo(2);
    }

    /**
     * Three macroblocks in a row. The next picture's first predicts from the lost third, and its others skip the loss.
     */
    private static Staged row() {
        Staged staged = new Staged(PictureType.UNKNOWN, 3, 1, (x, y) -> 0).loseAll();
        staged.addPicture(0, -1, (x, y) -> 100);
        Frame next = new Staged(PictureType.P, 3, 1, (x, y) -> 0).addPicture(0, 1, (x, y) -> 128);
        Staged.moveAll(next, new PictureId(0, -1), Mv.ZERO);
        Staged.move(next, 0, staged.frame.id(), Mv.of(4 * 32, 0));
        staged.upcoming.add(new Parsed(next));
        return staged;
    }

    @Test
    void aMacroblockThatFeedsBlocksWithDecodedNeighboursComesFirst() {
        assertThat(new Successors(new Gap(row(), true)).byPriority()).containsExactly(2, 0, 1);
    }

    @Test
    void variationInTheNextPictureCountsOnlyDecodedNeighbours() {
        Staged staged = row();
        Successors successors = new Successors(new Gap(staged, true));
        successors.release(1);
        assertThat(successors.decodeReleased()).isZero();
        successors.release(2);
        staged.frame.samples().luma().fill(32, 0, 16, 16, 103);
        assertThat(successors.decodeReleased()).isEqualTo(16 * 3 * 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"multiframe", "liu"})
    void aFlatPictureHasNoVariationAndIsStillConcealed(String method) {
        Staged staged = row().conceal(method);
        assertThat(staged.frame.samples().luma().get(40, 8)).isEqualTo(100);
        assertThat(staged.candidates).isPositive();
    }

    @Test
    void thePublishedCriterionPrefersAPanToTheZeroVector() {
        Pan pan = new Pan(Gop.ippp().withReferences(2), 6, 1);
        assertThat(pan.worst(pan.decode("liu", 1, 3))).isGreaterThan(35);
    }

    @Test
    void liuIsMultiframeWithoutOurAdditions() {
        Pan pan = new Pan(Gop.ippp(), 6, 1, frame -> frame * frame);
        double liu = pan.worst(pan.decode("liu", 1, 3));
        assertThat(liu).isEqualTo(pan.worst(pan.decode("multiframe:borders=decoded:prior=0", 1, 3)));
        assertThat(liu).isNotEqualTo(pan.worst(pan.decode("multiframe", 1, 3)));
    }

    @Test
    void declaresItsLookAhead() {
        assertThat(Methods.load().parse("multiframe").delay()).isEqualTo(1);
        assertThat(Methods.load().parse("multiframe:lookahead=3").delay()).isEqualTo(3);
    }

    private record Parsed(DecodedPicture parse) implements UpcomingPicture {
        @Override
        public PictureId id() {
            return parse.id();
        }

        @Override
        public PictureType type() {
            return parse.type();
        }

        @Override
        public boolean isReference() {
            return true;
        }

        @Override
        public List<PictureId> references() {
            return List.of(new PictureId(0, 0), new PictureId(0, -1));
        }

        @Override
        public DecodedPicture reconstruct() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void redirect(PictureId substitute) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void dropDamagedPrediction() {
            throw new UnsupportedOperationException();
        }
    }
}
