package org.mvconceal.core.conceal;

/** The option {@code deblock=on}: another concealer, and then the loop filter on what it concealed. */
record DeblockedConcealer(Concealer concealer) implements Concealer {
    @Override
    public void conceal(DamagedPicture damaged) {
        concealer.conceal(damaged);
        ConcealedEdges.filter(damaged.picture());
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
    public boolean usesLostInformation() {
        return concealer.usesLostInformation();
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
