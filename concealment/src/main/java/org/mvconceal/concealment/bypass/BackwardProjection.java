package org.mvconceal.concealment.bypass;

import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.sequences.text.Spec;

/**
 * Backward motion projection (Tseng, section 3.3.1). Whatever predicts from the lost picture predicts from the last
 * good one instead, with its vectors extended by picture distance: doubled after one loss, tripled after two.
 */
final class BackwardProjection extends Bypass {
    BackwardProjection(Spec spec) {
        super(spec, 1);
    }

    @Override
    protected void conceal(Gap gap) {
        goodPictures(gap)
                .filter(good -> good.time() < gap.time())
                .findFirst()
                .ifPresent(good -> gap.upcoming().forEach(next -> next.redirect(good)));
        show(gap);
    }
}
