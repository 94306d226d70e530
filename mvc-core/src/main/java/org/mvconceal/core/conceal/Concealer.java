package org.mvconceal.core.conceal;

/**
 * Repairs damaged pictures. A decode has its own instance and calls it for one picture at a time, in decoding order, so
 * it may keep scratch space and state. It is called for damaged pictures only.
 */
@FunctionalInterface
public interface Concealer {
    /** Fills the lost macroblocks in all three planes and marks each as concealed. Those left unmarked stay black. */
    void conceal(DamagedPicture damaged);

    /** How many received access units after the damaged one it needs; results report this as its delay. */
    default int lookAhead() {
        return 0;
    }

    /** The look-ahead when a whole picture is lost, if that needs more; it is held only while there is such a loss. */
    default int lookAheadForLostPictures() {
        return lookAhead();
    }

    /** Whether it calls {@link DamagedPicture#lostType}; every output then says so. */
    default boolean usesLostInformation() {
        return false;
    }

    /**
     * Whether it works in another process, on a GPU or on threads of its own. Its time is then taken by the clock, as
     * the CPU time of the decode's threads would miss that work.
     */
    default boolean worksElsewhere() {
        return false;
    }

    /**
     * Releases what it holds. It is called once, after the last picture or a failure, and also on instances that were
     * made only to ask for their look-ahead.
     */
    default void close() {}
}
