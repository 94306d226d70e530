package org.mvconceal.workbench.results;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** With that many decimals; empty for NaN. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "";
    }

    /** A share of a whole, such as {@code 21.9%}. */
    public static String percent(double part, double whole) {
        return fixed(whole == 0 ? 0 : 100 * part / whole, 1) + "%";
    }

    /** Such as {@code 1 view} or {@code 2 views}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
