package org.mvconceal.core.internal.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.PictureId;

class FuzzyCorrectionTest {
    private static final int SIDE = 16;

    private static VectorField blank(int frame) {
        return new VectorField(Frame.grey(new PictureId(0, 0), SIDE / 4, SIDE / 4), frame);
    }

    /** Horizontal motion, by column and row. */
    private static VectorField field(int frame, IntBinaryOperator motion) {
        VectorField field = blank(frame);
        for (int i = 0; i < SIDE * SIDE; i++) {
            field.set(i, motion.applyAsInt(i % SIDE, i / SIDE), 0);
        }
        return field;
    }

    @Test
    void anOutlierTakesItsNeighboursVectorAndDoesNotSpread() {
        VectorField corrected =
                FuzzyCorrection.correct(field(1, (column, row) -> column == 5 && row == 5 ? 48 : 8), null, null);
        assertThat(corrected.x(5 * SIDE + 5)).isCloseTo(8, within(0.01f));
        assertThat(corrected.x(5 * SIDE + 6)).isCloseTo(8, within(0.01f));
    }

    @Test
    void aBlockOnAnEdgeIsComparedAlongTheEdge() {
        // All nine blocks are then equally reliable, so equation 3.7 is their mean.
        assertThat(FuzzyCorrection.correct(field(1, (column, row) -> column < 8 ? 0 : 30), null, null)
                        .x(5 * SIDE + 7))
                .isCloseTo(10, within(1e-4f));
        assertThat(FuzzyCorrection.correct(field(1, (column, row) -> row < 8 ? 0 : 30), null, null)
                        .x(7 * SIDE + 5))
                .isCloseTo(10, within(1e-4f));
    }

    @Test
    void vectorsThatAgreeWithTheFieldsAlongTheirPathPrevail() {
        // A vector of 64 leads four blocks to the right in the frame before, and four to the left in the frame after.
        VectorField now = field(1, (column, row) -> column == 8 ? 64 : 0);
        VectorField before = field(0, (column, row) -> column == 12 ? 64 : -128);
        VectorField after = field(2, (column, row) -> column == 4 ? 64 : -128);
        assertThat(FuzzyCorrection.correct(now, before, null).x(5 * SIDE + 8)).isCloseTo(64, within(0.01f));
        assertThat(FuzzyCorrection.correct(now, before, after).x(5 * SIDE + 8)).isCloseTo(64, within(0.01f));
        VectorField still = field(0, (column, row) -> 0);
        assertThat(FuzzyCorrection.correct(now, still, null).x(5 * SIDE + 8)).isCloseTo(0, within(0.01f));
    }

    @Test
    void blocksWithoutVectorsGiveNoEvidence() {
        VectorField field = blank(1);
        field.set(3 * SIDE + 3, 5, -7);
        VectorField corrected = FuzzyCorrection.correct(field, blank(0), null);
        assertThat(corrected.y(4 * SIDE + 4)).isCloseTo(-7, within(1e-4f));
        assertThat(corrected.isKnown(5 * SIDE + 5)).isFalse();
    }
}
