package org.mvconceal.concealment.views;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Pan;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.Gop;

class ViewMethodsTest {
    @ParameterizedTest
    @ValueSource(strings = {"view-copy", "view-copy:track", "view-motion", "view-motion:motion=coded:residual=false"})
    void followsAJerkThatOnlyTheOtherViewSaw(String method) {
        Pan pan = new Pan(Gop.ippp(), 6, 2, frame -> frame < 3 ? 2 * frame : 2 * frame - 7);
        assertThat(pan.worst(pan.decode("cab", 1, 3))).isLessThan(25);
        assertThat(pan.worst(pan.decode(method, 1, 3))).isGreaterThan(35);
    }

    private static Staged withBrighterNeighbour() {
        Staged staged = new Staged(PictureType.UNKNOWN, 6, 5, (x, y) -> Staged.texture(x, y) / 2).loseAll();
        staged.addPicture(0, -1, (x, y) -> Staged.texture(x - 4, y) / 2);
        staged.addPicture(1, -1, (x, y) -> Staged.texture(x + 4, y) / 2 + 30);
        staged.addView(1, null, (x, y) -> Staged.texture(x + 8, y) / 2 + 30);
        return staged;
    }

    @ParameterizedTest
    @CsvSource({"view-copy, INTER_VIEW, 0", "view-motion, TEMPORAL, 0", "view-copy:offset=false, INTER_VIEW, 30"})
    void allowsForABrighterCamera(String method, ConcealmentSource source, int error) {
        Staged staged = withBrighterNeighbour().conceal(method);
        assertThat(staged.worstError(14, 0)).isEqualTo(error);
        assertThat(staged.frame.source(14)).isEqualTo(source);
        assertThat(staged.frame.vector(0, 40, 40)).isEqualTo(Mv.of(16, 0));
    }
}
