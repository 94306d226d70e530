package org.mvconceal.concealment.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class PostFilterFitTest {
    /** A cell with one sign set, whose error is least at these weights. */
    private static PostFilterFit.Cell cell(int sign, float... best) {
        float[] signs = new float[FilterTerms.SIGNS];
        signs[sign] = 3;
        float[][] products = new float[best.length][best.length];
        for (int i = 0; i < best.length; i++) {
            products[i][i] = 1;
        }
        return new PostFilterFit.Cell(signs, products, best);
    }

    @Test
    void itLearnsTheWeightsThatEachSignCallsFor() {
        List<PostFilterFit.Cell> cells = List.of(cell(2, -0.3f, 0.2f, 0, 0.1f), cell(11, 0.1f, 0, 0.4f, 0.1f));
        PostFilter filter = new PostFilter(PostFilterFit.fit(cells, 200));
        for (PostFilterFit.Cell cell : cells) {
            assertThat(filter.weights(cell.signs())).containsExactly(cell.towards(), within(0.03f));
        }
    }
}
