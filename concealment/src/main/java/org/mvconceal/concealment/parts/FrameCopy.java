package org.mvconceal.concealment.parts;

import java.util.Optional;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * Repeats a picture: the {@code frame-copy} method, and what other frame methods do when they have nothing to go on.
 */
public final class FrameCopy {
    private FrameCopy() {}

    /** The view's latest decoded picture before the damaged one on screen. */
    public static Optional<DecodedPicture> previous(DamagedPicture damaged) {
        return References.onSide(damaged, -1).stream().findFirst();
    }

    /** Copies the previous picture; failing that a later one, then the nearest view, and with nothing at all grey. */
    public static void conceal(DamagedPicture damaged) {
        LostBlock block = new LostBlock(damaged, ReferenceKind.BOTH);
        DecodedPicture source = previous(damaged)
                .orElse(block.references().isEmpty() ? null : block.references().primary());
        for (int address : ConcealmentOrder.of(damaged.picture())) {
            if (source == null) {
                damaged.countFallback();
                WeightedAverage.conceal(block.moveTo(address));
            } else {
                block.moveTo(address).conceal(source, Mv.ZERO);
            }
        }
    }
}
