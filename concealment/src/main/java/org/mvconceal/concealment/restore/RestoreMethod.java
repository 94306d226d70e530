package org.mvconceal.concealment.restore;

import java.util.List;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.core.conceal.RestorationMethod;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.sequences.text.Spec;

/** Registers restore. */
public final class RestoreMethod implements RestorationMethod, MethodFamily {
    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(this);
    }

    @Override
    public String name() {
        return "restore";
    }

    @Override
    public String description() {
        return "After fusion, takes the error that spread off all pictures, by what arrives later";
    }

    @Override
    public String options() {
        return RestoreSettings.OPTIONS + " base=fusion (last)";
    }

    @Override
    public Restorer createRestorer(Spec spec) {
        RestoreSettings settings = RestoreSettings.of(spec);
        PostFilter filter = PostFilter.fitted();
        return new Restore(settings, terms -> filter.apply(terms, settings.planes()));
    }
}
