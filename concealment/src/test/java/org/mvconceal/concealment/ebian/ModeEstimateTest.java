package org.mvconceal.concealment.ebian;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.concealment.Staged;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.Partitioning;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

class ModeEstimateTest {
    private static final int LOST = 4;

    private final Staged staged = new Staged(PictureType.P, 3, 3, Staged::texture);
    private final PictureId past = staged.addPicture(0, -1, Staged::texture).id();

    private LostBlock lose() {
        return new LostBlock(staged.lose(LOST), ReferenceKind.BOTH).moveTo(LOST);
    }

    @Test
    void isIntraWhenEnoughNeighboursAre() {
        Staged.move(staged.frame, 0, past, Mv.ZERO);
        Staged.move(staged.frame, 1, past, Mv.ZERO);
        assertThat(new ModeEstimate(75, 2, 8).isIntra(lose())).isTrue();
        assertThat(new ModeEstimate(76, 2, 8).isIntra(lose())).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0,0,WHOLE", "7,7,WHOLE", "0,8,ROWS", "8,0,COLUMNS", "8,8,QUARTERS"})
    void aMotionBoundaryThatRunsThroughTheNeighboursDividesIt(int stepAcross, int stepDown, Partitioning expected) {
        for (int y = 0; y < 48; y += 8) {
            for (int x = 0; x < 48; x += 8) {
                staged.setMotion(0, x, y, 8, 8, past, Mv.of(x / 24 * stepAcross, y / 24 * stepDown));
            }
        }
        assertThat(new ModeEstimate(100, 2, 8).size(lose())).isEqualTo(expected);
    }
}
