package org.mvconceal.workbench.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.Plane;

class RegionTest {
    @Test
    void aSlowTextureIsTypeOneAndAFastOneTypeTwo() {
        Random random = new Random(1);
        Plane previous = new Plane(64, 16);
        Plane picture = new Plane(64, 16);
        random.nextBytes(previous.samples());
        int[] shifts = {0, 2, 7, -9};
        for (int y = 0; y < 16; y++) {
            for (int x = 0; x < 64; x++) {
                picture.set(x, y, previous.get(x + shifts[x / 16], y));
            }
        }
        assertThat(Region.TYPE1.find(picture, previous).stream()).containsExactly(0, 1);
        assertThat(Region.TYPE2.find(picture, previous).stream()).containsExactly(2, 3);
    }
}
