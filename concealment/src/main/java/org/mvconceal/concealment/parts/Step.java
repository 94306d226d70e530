package org.mvconceal.concealment.parts;

/** The option {@code step}: the finest spacing of a search. */
public enum Step {
    FULL(4),
    HALF(2),
    QUARTER(1);

    private final int quarters;

    Step(int quarters) {
        this.quarters = quarters;
    }

    /** The spacing in quarter samples. */
    public int quarters() {
        return quarters;
    }
}
