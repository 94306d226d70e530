package org.mvconceal.concealment.baseline;

import java.util.List;
import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.concealment.parts.FrameCopy;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.concealment.parts.WeightedAverage;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers the baselines. */
public final class Baselines implements MethodFamily {
    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of("none", Scope.BOTH, "Leaves what is lost black", "", spec -> damaged -> {}),
                ConcealmentMethod.of(
                        "copy",
                        Scope.BLOCKS,
                        "Copies the block with the zero vector",
                        BlockMethod.OPTIONS,
                        ZeroVector::new),
                ConcealmentMethod.of(
                        "wpa",
                        Scope.BLOCKS,
                        "Averages the four borders, weighted by distance",
                        "",
                        spec -> Baselines::average),
                ConcealmentMethod.of(
                        "bma",
                        Scope.BLOCKS,
                        "The neighbouring vector whose block joins the border most smoothly",
                        BlockMethod.OPTIONS,
                        BoundaryMatching::inner),
                ConcealmentMethod.of(
                        "obma",
                        Scope.BLOCKS,
                        "The neighbouring vector whose outer boundary matches best",
                        "layers=1 " + BlockMethod.OPTIONS,
                        BoundaryMatching::outer),
                ConcealmentMethod.of(
                        "frame-copy",
                        Scope.FRAMES,
                        "Repeats the view's previous picture",
                        "",
                        spec -> FrameCopy::conceal));
    }

    private static void average(DamagedPicture damaged) {
        LostBlock block = new LostBlock(damaged, ReferenceKind.BOTH);
        for (int address : ConcealmentOrder.of(damaged.picture())) {
            WeightedAverage.conceal(block.moveTo(address));
        }
    }
}
