package org.mvconceal.masks.internal;

import java.math.BigDecimal;
import org.mvconceal.masks.LossException;

/** Loss rates as people write them. */
public final class RateText {
    private RateText() {}

    /** Reads {@code 22%}, {@code 22,5%}, {@code 0.22} or {@code 1e-5} as a share in [0, 1]. */
    public static double parse(String text) {
        String number = text.strip().replace(',', '.');
        boolean percent = number.endsWith("%");
        if (percent) {
            number = number.substring(0, number.length() - 1).strip();
        }
        if (!number.matches("(\\d{1,20}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,3})?")) {
            throw new LossException("'" + text + "' is not a rate; write it as 22% or 0.22");
        }
        double rate = new BigDecimal(number).movePointLeft(percent ? 2 : 0).doubleValue();
        if (!percent && rate <= 100 && (rate > 1 || number.equals("1"))) {
            throw new LossException("does " + text + " mean " + text + "%? Write the % sign, or a share such as 0.22");
        }
        if (rate > 1) {
            throw new LossException("the rate " + text + " is above 100%");
        }
        return rate;
    }
}
