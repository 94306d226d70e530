package org.mvconceal.sequences.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Plane;

class SceneTest {
    private static final Rig CORNER =
            Rig.shaped(List.of(new Vector3(0, 0, 0), new Vector3(50, 0, 0), new Vector3(0, 50, 0)), 0.3);
    private static final Scene SCENE = new Scene(1, CORNER, 160, 120);

    /** The shift (x, y) that best matches a band of rows of one picture in another. */
    private static List<Integer> shift(Plane from, Plane to, int top) {
        long least = Long.MAX_VALUE;
        List<Integer> best = List.of();
        for (int dy = -15; dy <= 15; dy++) {
            for (int dx = -15; dx <= 15; dx++) {
                long sum = 0;
                for (int i = 0; i < 120 * 12; i++) {
                    int x = 20 + i % 120;
                    int y = top + i / 120;
                    sum += Math.abs(from.get(x, y) - to.getClamped(x + dx, y + dy));
                }
                if (sum < least) {
                    least = sum;
                    best = List.of(dx, dy);
                }
            }
        }
        return best;
    }

    @Test
    void disparityFollowsTheBaselineAndShrinksWithDepth() {
        Plane own = SCENE.render(0, 0).luma();
        List<Integer> far = shift(own, SCENE.render(1, 0).luma(), 35);
        List<Integer> near = shift(own, SCENE.render(1, 0).luma(), 105);
        assertThat(far.get(0)).isNegative().isGreaterThan(near.get(0));
        assertThat(List.of(far.get(1), near.get(1))).containsOnly(0);
        List<Integer> below = shift(own, SCENE.render(2, 0).luma(), 35);
        assertThat(below.get(0)).isZero();
        assertThat(below.get(1)).isNegative();
    }

    @Test
    void picturesDependOnTheSeedAndTheFrameAlone() {
        byte[] picture = SCENE.render(1, 7).luma().samples();
        assertThat(new Scene(1, CORNER, 160, 120).render(1, 7).luma().samples()).isEqualTo(picture);
        assertThat(new Scene(2, CORNER, 160, 120).render(1, 7).luma().samples()).isNotEqualTo(picture);
        assertThat(SCENE.render(1, 8).luma().samples()).isNotEqualTo(picture);
    }

    @Test
    void anAimedPinholeSeesItsTargetInTheMiddle() {
        Vector3 target = new Vector3(1, -2, 7);
        Camera camera = Camera.at(new Vector3(-1, 0.5, 0)).aimedAt(target);
        Vector3 seen = new Projection(camera, new Vector3(0, 0, 0), Rotations.of(0, 0, 0), 160, 120).project(target);
        assertThat(seen.x()).isCloseTo(80, within(1e-9));
        assertThat(seen.y()).isCloseTo(60, within(1e-9));
    }
}
