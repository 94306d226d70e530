package org.mvconceal.concealment.ebian;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureType;

class ViewDisparityTest {
    private final Staged staged = new Staged(PictureType.P, 12, 12, Staged::texture);

    private ViewDisparity measure() {
        return ViewDisparity.of(staged.frame, staged.neighbourViews().get(0));
    }

    @ParameterizedTest
    @CsvSource({"9,0", "-9,0", "0,7", "0,-7", "6,6", "-6,6", "6,-6", "-6,-6"})
    void picturesAloneShowTheDirection(int dx, int dy) {
        staged.addView(1, null, Staged.shifted(dx, dy));
        ViewDisparity disparity = measure();
        assertThat(disparity.direction()).isEqualTo(Direction.of(dx, dy));
        assertThat(disparity.global()).isEqualTo(Mv.of(4 * dx, 4 * dy));
    }

    @Test
    void theStreamsVectorsShowAnyDirection() {
        Staged.moveAll(staged.frame, staged.addView(1, null, (x, y) -> 0).id(), Mv.of(-40, 20));
        assertThat(measure().direction()).isEqualTo(new Direction(-1, 0.5));
        assertThat(measure().reach()).isBetween(10, 20);
    }

    @Test
    void aCameraToTheRightAndBelowSeesTheSceneUpAndToTheLeft() {
        staged.addView(1, new CameraPosition(2, 1, 0), Staged.shifted(-8, -4));
        assertThat(measure().direction()).isEqualTo(new Direction(-1, -0.5));
        assertThat(measure().global()).isEqualTo(Mv.of(-32, -16));
    }
}
