package org.mvconceal.core.internal.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

class FlowFieldTest {
    private static final int SIDE = 16;

    /** Horizontal motion, by column and row. */
    private static FlowField field(int frame, IntBinaryOperator motion) {
        FlowField field = new FlowField(frame, SIDE, SIDE);
        for (int i = 0; i < SIDE * SIDE; i++) {
            field.set(i % SIDE, i / SIDE, motion.applyAsInt(i % SIDE, i / SIDE), 0);
        }
        return field;
    }

    @Test
    void anOutlierTakesItsNeighboursVectorAndDoesNotSpread() {
        FlowField corrected =
                field(1, (column, row) -> column == 5 && row == 5 ? 48 : 8).corrected(null, null);
        assertThat(corrected.x(5, 5)).isCloseTo(8, within(0.01));
        assertThat(corrected.x(6, 5)).isCloseTo(8, within(0.01));
    }

    @Test
    void aBlockOnAnEdgeIsComparedAlongTheEdge() {
        // All nine blocks are then equally reliable, so equation 3.7 is their mean.
        assertThat(field(1, (column, row) -> column < 8 ? 0 : 30)
                        .corrected(null, null)
                        .x(7, 5))
                .isCloseTo(10, within(1e-4));
        assertThat(field(1, (column, row) -> row < 8 ? 0 : 30)
                        .corrected(null, null)
                        .x(5, 7))
                .isCloseTo(10, within(1e-4));
    }

    @Test
    void vectorsThatAgreeWithTheFieldsAlongTheirPathPrevail() {
        // A vector of 64 leads four blocks to the right in the frame before, and four to the left in the frame after.
        FlowField now = field(1, (column, row) -> column == 8 ? 64 : 0);
        FlowField before = field(0, (column, row) -> column == 12 ? 64 : -128);
        FlowField after = field(2, (column, row) -> column == 4 ? 64 : -128);
        assertThat(now.corrected(before, null).x(8, 5)).isCloseTo(64, within(0.01));
        assertThat(now.corrected(before, after).x(8, 5)).isCloseTo(64, within(0.01));
        FlowField still = field(0, (column, row) -> 0);
        assertThat(now.corrected(still, null).x(8, 5)).isCloseTo(0, within(0.01));
    }

    @Test
    void blocksWithoutVectorsGiveNoEvidence() {
        FlowField field = new FlowField(1, SIDE, SIDE);
        field.set(3, 3, 5, -7);
        FlowField corrected = field.corrected(new FlowField(0, SIDE, SIDE), null);
        assertThat(corrected.y(4, 4)).isCloseTo(-7, within(1e-4));
        assertThat(corrected.has(5, 5)).isFalse();
    }
}
