package org.mvconceal.concealment.parts;

import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.text.Spec;

/**
 * The frame of a block method that predicts. It visits the lost macroblocks in {@link ConcealmentOrder} and reads the
 * options that all such methods have: {@code refs=both|temporal|disparity} and {@code intra=spatial|temporal}.
 */
public abstract class BlockMethod implements Concealer {
    /** The shared options, for {@link org.mvconceal.core.conceal.ConcealmentMethod#options}. */
    public static final String OPTIONS = "refs=both|temporal|disparity intra=spatial|temporal";

    /** How I pictures are concealed. */
    private enum Intra {
        SPATIAL,
        TEMPORAL
    }

    private final ReferenceKind kind;
    private final Intra intra;

    protected BlockMethod(Spec spec) {
        this(spec, false);
    }

    /** With {@code predictsIntra}, the default is {@code intra=temporal}. */
    protected BlockMethod(Spec spec, boolean predictsIntra) {
        kind = spec.choice("refs", ReferenceKind.BOTH);
        intra = spec.choice("intra", predictsIntra ? Intra.TEMPORAL : Intra.SPATIAL);
    }

    @Override
    public final void conceal(DamagedPicture damaged) {
        LostBlock block = new LostBlock(damaged, kind);
        boolean intraPicture = damaged.picture().type() == PictureType.I;
        startPicture(block);
        for (int address : ConcealmentOrder.of(damaged.picture())) {
            block.moveTo(address);
            if (intraPicture && (intra == Intra.SPATIAL || block.references().isEmpty())) {
                concealIntra(block);
            } else if (block.references().isEmpty()) {
                damaged.countFallback();
                WeightedAverage.conceal(block);
            } else {
                concealInter(block);
            }
        }
    }

    /** Called before a picture's first macroblock. */
    protected void startPicture(LostBlock block) {}

    /** Conceals a macroblock for which there is at least one reference. */
    protected abstract void concealInter(LostBlock block);

    /** Conceals a macroblock of an I picture that may not predict, or has nothing to predict from. */
    protected void concealIntra(LostBlock block) {
        WeightedAverage.conceal(block);
    }
}
