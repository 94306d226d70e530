package org.mvconceal.sequences.userio;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.mvconceal.sequences.InputException;

/**
 * Typed numbers, switches and choices, read the same way in every locale. Each method takes the value's name, and
 * {@code error}, which adds to a problem the place where it was found.
 */
public final class Values {
    private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]{1,18}");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]++[.,]?[0-9]*+|[.,][0-9]++)([eE][+-]?[0-9]++)?");

    private Values() {}

    public static int integer(String name, String text, int min, int max, Function<String, InputException> error) {
        if (INTEGER.matcher(text.strip()).matches()) {
            long value = Long.parseLong(text.strip());
            if (value >= min && value <= max) {
                return (int) value;
            }
        }
        String range = range(min, max);
        throw error.apply(name + " must be a whole number" + range + ", not " + Spelling.quote(text));
    }

    /** A finite number with a decimal point or comma. */
    public static double decimal(
            String name, String text, double min, double max, Function<String, InputException> error) {
        if (DECIMAL.matcher(text.strip()).matches()) {
            double value = Double.parseDouble(text.replace(',', '.'));
            if (Double.isFinite(value) && value >= min && value <= max) {
                return value;
            }
        }
        throw error.apply(name + " must be a number" + range(min, max) + ", not " + Spelling.quote(text));
    }

    public static boolean bool(String name, String text, Function<String, InputException> error) {
        return switch (Spelling.fold(text)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw error.apply(name + " must be true or false, not " + Spelling.quote(text));
        };
    }

    /** The constant whose name, in lower case and with hyphens, is the text. */
    public static <E extends Enum<E>> E choice(
            String name, String text, Class<E> type, Function<String, InputException> error) {
        E[] constants = type.getEnumConstants();
        List<String> names =
                Arrays.stream(constants).map(c -> Spelling.fold(c.name())).toList();
        int index = names.indexOf(Spelling.fold(text));
        if (index < 0) {
            throw error.apply(Spelling.unknown(name, text, names));
        }
        return constants[index];
    }

    private static String range(double min, double max) {
        boolean hasMin = min > Integer.MIN_VALUE;
        boolean hasMax = max < Integer.MAX_VALUE;
        if (hasMin && hasMax) {
            return " from " + plain(min) + " to " + plain(max);
        }
        return hasMin ? " of at least " + plain(min) : hasMax ? " of at most " + plain(max) : "";
    }

    private static String plain(double value) {
        BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
        return number.scale() > 9 ? number.toString() : number.toPlainString();
    }
}
