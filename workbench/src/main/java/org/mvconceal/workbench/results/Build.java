package org.mvconceal.workbench.results;

import java.util.Objects;

/**
 * The code that ran a trial.
 *
 * @param code a hash of mvconceal's own classes; empty where it was not recorded
 * @param plugin a hash of the method's code outside mvconceal; empty for a built-in method
 */
public record Build(String release, String code, String plugin) {
    private static final int DIGITS_SHOWN = 8;

    public Build {
        Objects.requireNonNull(release);
        Objects.requireNonNull(code);
        Objects.requireNonNull(plugin);
    }

    /** Such as {@code 1.0.0+3fa9c210}, and {@code 1.0.0+3fa9c210.77b01e5d} with a plugin. */
    public String label() {
        return release + shown("+", code) + shown(".", plugin);
    }

    private static String shown(String mark, String hash) {
        return hash.isEmpty() ? "" : mark + hash.substring(0, Math.min(hash.length(), DIGITS_SHOWN));
    }

    Build withoutPlugin() {
        return new Build(release, code, "");
    }
}
