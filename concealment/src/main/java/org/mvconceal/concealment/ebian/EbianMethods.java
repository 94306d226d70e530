package org.mvconceal.concealment.ebian;

import java.util.List;
import org.mvconceal.concealment.ebian.CandidateSearch.Pattern;
import org.mvconceal.concealment.ebian.EbianConcealer.Stages;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;

/** Registers the methods of Ebian's thesis. */
public final class EbianMethods implements MethodFamily {
    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                ConcealmentMethod.of(
                        "siv",
                        Scope.BLOCKS,
                        "Blends a spatial average with the best block of another view",
                        SivConcealer.OPTIONS + " refs=both|temporal|disparity",
                        SivConcealer::new),
                method(
                        "vobma",
                        "OBMA on partitions of estimated size, in every reference",
                        new Stages(false, Pattern.NEIGHBOURS, false)),
                method(
                        "ebian1",
                        "SIV and vobma, enhanced by WBMDC and OBMC",
                        new Stages(true, Pattern.NEIGHBOURS, true)),
                method("ebian2", "SIV and vobma with adaptive candidates", new Stages(true, Pattern.ADAPTIVE, false)),
                method(
                        "ebian3",
                        "SIV, vobma, adaptive candidates, WBMDC and OBMC",
                        new Stages(true, Pattern.ADAPTIVE, true)));
    }

    private static ConcealmentMethod method(String name, String description, Stages stages) {
        return ConcealmentMethod.of(
                name, Scope.BLOCKS, description, stages.options(), spec -> new EbianConcealer(spec, stages));
    }
}
