package org.mvconceal.concealment.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvconceal.concealment.Staged;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.PictureType;

class OverlappedCompensationTest {
    private static final int LOST = 12;

    /** The block's own vector predicts black, and one neighbour's predicts a level; the others have no vector. */
    private static LostBlock withNeighbour(int address, int level) {
        Staged staged = new Staged(PictureType.P, 5, 5, (x, y) -> 0);
        Frame black = staged.addPicture(0, -1, (x, y) -> 0);
        Staged.move(
                staged.frame, address, staged.addPicture(0, -2, (x, y) -> level).id(), Mv.ZERO);
        LostBlock block = new LostBlock(staged.lose(LOST), ReferenceKind.BOTH).moveTo(LOST);
        block.predict(black, Mv.ZERO, 32, 32, 16, 16);
        return block;
    }

    private static int[] row(LostBlock block, int y) {
        return IntStream.range(32, 42)
                .map(x -> block.picture().samples().luma().get(x, 32 + y))
                .toArray();
    }

    @Test
    void theNeighbourAboveWeighsAsInH263() {
        LostBlock block = withNeighbour(LOST - 5, 80);
        new OverlappedCompensation().weighted(block);
        assertThat(row(block, 0)).containsOnly(20);
        assertThat(row(block, 1)).containsExactly(10, 10, 20, 20, 20, 20, 10, 10, 10, 10);
        assertThat(row(block, 3)).containsOnly(10);
        assertThat(row(block, 4)).containsOnly(0);
    }

    @Test
    void theNeighbourToTheLeftWeighsAsInH263() {
        LostBlock block = withNeighbour(LOST - 1, 80);
        new OverlappedCompensation().weighted(block);
        assertThat(row(block, 0)).containsExactly(20, 10, 10, 10, 0, 0, 0, 0, 0, 0);
        assertThat(row(block, 3)).containsExactly(20, 20, 10, 10, 0, 0, 0, 0, 0, 0);
        assertThat(row(block, 15)).isEqualTo(row(block, 0));
    }

    @Test
    void plainAveragingGivesANeighbourAThirdOfTheBlocksThatTouchIt() {
        LostBlock block = withNeighbour(LOST - 1, 90);
        new OverlappedCompensation().averaged(block);
        assertThat(row(block, 5)).containsExactly(30, 30, 30, 30, 30, 30, 30, 30, 0, 0);
    }
}
