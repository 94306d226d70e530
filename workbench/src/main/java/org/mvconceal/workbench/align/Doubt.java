package org.mvconceal.workbench.align;

/**
 * Neighbouring pictures that would fit other frames almost as well, and what that would do to the sum of the frames'
 * PSNRs, in dB.
 *
 * @param first with {@code last}, the frames in question
 * @param gain the most that the pictures could add at their other places
 * @param loss the most that they could take away there
 * @param vacated the most that it matters if a hole opens at one of their frames
 */
record Doubt(int first, int last, double gain, double loss, double vacated) {
    /** For one other place of one picture. */
    static Doubt of(int own, int other, double change, double vacated) {
        return new Doubt(
                Math.min(own, other),
                Math.max(own, other),
                Math.max(0, change),
                Math.max(0, -change),
                Math.abs(vacated));
    }

    /** With another place of the same picture. */
    Doubt or(Doubt other) {
        return join(other, Math.max(gain, other.gain), Math.max(loss, other.loss));
    }

    /** With the doubt about the next picture. */
    Doubt and(Doubt next) {
        return join(next, gain + next.gain, loss + next.loss);
    }

    private Doubt join(Doubt other, double jointGain, double jointLoss) {
        return new Doubt(
                Math.min(first, other.first),
                Math.max(last, other.last),
                jointGain,
                jointLoss,
                Math.max(vacated, other.vacated));
    }

    Doubt movedBy(int frames) {
        return new Doubt(first + frames, last + frames, gain, loss, vacated);
    }

    /** How far the sum could move either way. */
    double decibels() {
        return Math.max(gain, loss + vacated);
    }
}
