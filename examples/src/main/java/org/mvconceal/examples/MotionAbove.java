package org.mvconceal.examples;

import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.text.Spec;

/** {@code --method above}: a lost macroblock moves as the block above it does, in time or between views. */
public final class MotionAbove implements ConcealmentMethod {
    @Override
    public String name() {
        return "above";
    }

    @Override
    public String description() {
        return "Takes the vector of the block above";
    }

    @Override
    public Concealer create(Spec spec) {
        Interpolator interpolator = new Interpolator();
        return damaged -> {
            for (int address = 0; address < damaged.picture().widthMbs() * damaged.picture().heightMbs(); address++) {
                if (damaged.picture().status(address) == MacroblockStatus.LOST) {
                    conceal(damaged, address, interpolator);
                }
            }
        };
    }

    private static void conceal(DamagedPicture damaged, int address, Interpolator interpolator) {
        DecodedPicture picture = damaged.picture();
        int x = 16 * (address % picture.widthMbs());
        int y = 16 * (address / picture.widthMbs());
        PictureId target = y == 0 ? null : picture.target(0, x + 8, y - 1);
        DecodedPicture from = target == null ? null : damaged.find(target);
        int mv = from == null ? Mv.ZERO : picture.vector(0, x + 8, y - 1);
        from = from != null ? from : damaged.buffered(picture.id().view()).stream().findFirst().orElse(null);
        if (from == null) {
            picture.samples().fillGrey(x, y, 16, 16, 128);
            damaged.markConcealed(address, ConcealmentSource.NONE);
            return;
        }
        interpolator.predict(from.samples(), mv, picture.samples(), x, y, 16, 16);
        damaged.setMotion(0, x, y, 16, 16, from.id(), mv);
        boolean temporal = from.id().view() == picture.id().view();
        damaged.markConcealed(address, temporal ? ConcealmentSource.TEMPORAL : ConcealmentSource.INTER_VIEW);
    }
}
