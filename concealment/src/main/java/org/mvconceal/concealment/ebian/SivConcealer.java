package org.mvconceal.concealment.ebian;

import java.util.List;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.sequences.text.Spec;

/** SIV for every lost macroblock, whatever its type. */
final class SivConcealer implements Concealer {
    static final String OPTIONS = "siv-match=inner|outer siv-mix=blend|choose";

    private final SpatialInterView siv;
    private final ReferenceKind kind;

    SivConcealer(Spec spec) {
        siv = stage(spec);
        kind = spec.choice("refs", ReferenceKind.BOTH);
    }

    static SpatialInterView stage(Spec spec) {
        return new SpatialInterView(
                spec.choice("siv-match", SpatialInterView.Match.INNER),
                spec.choice("siv-mix", SpatialInterView.Mix.BLEND));
    }

    @Override
    public void conceal(DamagedPicture damaged) {
        LostBlock block = new LostBlock(damaged, kind);
        List<ViewDisparity> views = ViewDisparity.all(block);
        for (int address : ConcealmentOrder.of(damaged.picture())) {
            if (views.isEmpty()) {
                damaged.countFallback();
            }
            siv.conceal(block.moveTo(address), views);
        }
    }
}
