package org.mvconceal.concealment.fusion.block;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LostRegionsTest {
    @Test
    void cornersJoinRegionsAndThePicturesEdgesDoNot() {
        // x . . . x
        // x . . x .
        // . . . x .
        // . x . . .
        assertThat(LostRegions.of(new int[] {13, 5, 16, 4, 0, 8}, 5, 4))
                .containsExactly(new int[] {13, 4, 8}, new int[] {5, 0}, new int[] {16});
    }
}
