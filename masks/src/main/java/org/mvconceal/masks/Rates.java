package org.mvconceal.masks;

/** The check that every loss makes of its rate. */
final class Rates {
    private Rates() {}

    static void check(double rate) {
        if (!(rate >= 0 && rate <= 1)) {
            throw new LossException("the rate " + rate + " is not between 0 and 1");
        }
    }
}
