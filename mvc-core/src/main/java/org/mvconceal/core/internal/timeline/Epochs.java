package org.mvconceal.core.internal.timeline;

/** Gives each unit, received or lost, its epoch and its order count, and follows how fast the count rises. */
final class Epochs {
    private final GapFiller next;
    private final PictureOrderCounter counter = new PictureOrderCounter();
    private int epoch;
    private int ordinal;
    private int highestPoc;
    private int firstPoc;
    private int pocPerReference = 2;

    Epochs(GapFiller next) {
        this.next = next;
    }

    /** The reference pictures of the epoch so far. */
    int references() {
        return ordinal;
    }

    int pocPerReference() {
        return pocPerReference;
    }

    /** The count to expect so many reference pictures after the highest so far. */
    int pocAfter(int references) {
        return highestPoc + references * pocPerReference;
    }

    /** After a loss: the next coded count is the one nearest to this guess. */
    void expect(int poc) {
        counter.expect(poc);
    }

    void start() {
        epoch++;
        ordinal = 0;
        counter.reset();
    }

    void pass(AccessUnit unit) {
        counter.count(unit);
        if (!unit.isLost() && unit.header.resetsNumbering()) {
            epoch++;
            ordinal = 0;
        }
        unit.epoch = epoch;
        unit.ordinal = ordinal;
        if (ordinal == 0) {
            firstPoc = unit.poc;
            highestPoc = unit.poc;
        } else if (unit.pocKnown && unit.poc > highestPoc) {
            highestPoc = unit.poc;
            pocPerReference = Math.max(1, Math.min(1 << 12, (highestPoc - firstPoc) / ordinal));
        }
        ordinal += unit.reference ? 1 : 0;
        next.accept(unit);
    }
}
