package org.mvconceal.concealment.fusion;

import java.util.function.Supplier;
import org.mvconceal.concealment.fusion.block.BlockFusion;
import org.mvconceal.concealment.fusion.block.Ingredients;
import org.mvconceal.concealment.fusion.picture.LentMotion;
import org.mvconceal.concealment.fusion.picture.PictureFusion;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.sequences.text.Spec;

/** Fusion: it blends many estimates of what was lost, each by how well it explains what arrived. */
final class Fusion implements Concealer {
    private final Ingredients ingredients;
    private final ReferenceKind kind;
    private final LentMotion lent = new LentMotion();
    private final BlockFusion blocks;

    Fusion(Spec spec) {
        ingredients = Ingredients.of(spec);
        kind = spec.choice("refs", ReferenceKind.BOTH);
        blocks = new BlockFusion(ingredients, kind);
    }

    @Override
    public int lookAhead() {
        return Math.min(1, ingredients.lookAhead());
    }

    @Override
    public int lookAheadForLostPictures() {
        return ingredients.lookAhead();
    }

    @Override
    public void conceal(DamagedPicture damaged) {
        int[] order = ConcealmentOrder.of(damaged.picture());
        Supplier<TemporalNeighbours> nearby =
                () -> new TemporalNeighbours(damaged, kind != ReferenceKind.DISPARITY, ingredients.lookAhead() > 0);
        if (order.length == damaged.picture().widthMbs() * damaged.picture().heightMbs()) {
            new PictureFusion(new LostBlock(damaged, kind), nearby.get(), ingredients.sources(), lent).conceal();
        } else {
            blocks.conceal(damaged, order, nearby);
        }
    }
}
