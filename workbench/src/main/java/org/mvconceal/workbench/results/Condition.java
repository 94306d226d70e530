package org.mvconceal.workbench.results;

/**
 * A stream under a loss: what methods are compared on.
 *
 * @param loss the loss as typed
 * @param model {@code mask}, {@code packet}, or {@code none}
 * @param views the views that the loss is narrowed to, or empty
 * @param frames the frames that the loss is narrowed to, or empty
 * @param family the loss without its rate; conditions of one family lie on one curve
 * @param rate the share that the loss aims at, or NaN
 * @param random whether seeds change the loss
 */
public record Condition(
        StreamDescription stream,
        String loss,
        String model,
        String views,
        String frames,
        String family,
        double rate,
        boolean random) {
    public String label() {
        return DisplayNames.NONE.of(this);
    }
}
