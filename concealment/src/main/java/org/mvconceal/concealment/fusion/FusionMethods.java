package org.mvconceal.concealment.fusion;

import java.util.List;
import org.mvconceal.concealment.fusion.block.Extrapolation;
import org.mvconceal.concealment.fusion.block.Ingredients;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.sequences.text.Spec;

/** Registers fusion, and the spatial method that it leans on. */
public final class FusionMethods implements MethodFamily {
    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of(
                        "fse",
                        Scope.BLOCKS,
                        "Frequency selective extrapolation of the surrounding samples",
                        "iterations=100",
                        FusionMethods::fse),
                ConcealmentMethod.of(
                        "fusion",
                        Scope.BOTH,
                        "Blends many temporal, inter-view and spatial hypotheses by their fit",
                        Ingredients.OPTIONS + " refs=both|temporal|disparity",
                        Fusion::new));
    }

    private static Concealer fse(Spec spec) {
        Extrapolation extrapolation = new Extrapolation(spec.integer("iterations", 100, 1, 10_000));
        return damaged -> {
            LostBlock block = new LostBlock(damaged, ReferenceKind.BOTH);
            for (int address : ConcealmentOrder.of(damaged.picture())) {
                block.moveTo(address).concealSpatially(extrapolation);
            }
        };
    }
}
