package org.mvconceal.workbench.trial;

import java.util.function.Consumer;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.DamagedPicture;

/** A concealer, and before it something that looks at each picture as that concealer will find it. */
record WatchedConcealer(Concealer concealer, Consumer<DamagedPicture> watcher) implements Concealer {
    @Override
    public void conceal(DamagedPicture damaged) {
        watcher.accept(damaged);
        concealer.conceal(damaged);
    }

    @Override
    public int lookAhead() {
        return concealer.lookAhead();
    }

    @Override
    public int lookAheadForLostPictures() {
        return concealer.lookAheadForLostPictures();
    }

    @Override
    public boolean worksElsewhere() {
        return concealer.worksElsewhere();
    }

    @Override
    public void close() {
        concealer.close();
    }
}
