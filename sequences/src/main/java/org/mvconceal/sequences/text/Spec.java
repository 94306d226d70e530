package org.mvconceal.sequences.text;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.Values;

/**
 * A name with options, {@code NAME[:key=value|:flag...]}, such as {@code obma:refs=temporal:range=16}. Letter case does
 * not count in names, keys and choices. Ask for every option that you know, then call {@link #rejectUnused()}. A bad
 * value throws an {@link InputException} that quotes the spec. Threads may share a spec.
 */
public final class Spec {
    private final String typed;
    private final String name;
    private final Map<String, @Nullable String> options = new LinkedHashMap<>();
    private final Set<String> asked = new LinkedHashSet<>();

    private Spec(String text) {
        typed = text.strip();
        // The colon of a Windows drive, as in file=C:\masks, separates nothing.
        String[] parts = typed.split("(?<!=[A-Za-z]):|:(?![\\\\/])", -1);
        name = Spelling.fold(parts[0]);
        if (name.isEmpty() || name.contains("=")) {
            throw error("a name must come first, as in NAME:key=value");
        }
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            String key = Spelling.fold(pair[0]);
            if (key.isEmpty()) {
                throw error("an option has no name; write NAME:key=value");
            }
            if (options.containsKey(key)) {
                throw error(Spelling.quote(key) + " is given twice");
            }
            options.put(key, pair.length == 2 ? pair[1].strip() : null);
        }
    }

    public static Spec parse(String text) {
        return new Spec(text);
    }

    /** The name, in lower case. */
    public String name() {
        return name;
    }

    /** Whether the option is given, with a value or without. */
    public synchronized boolean has(String key) {
        asked.add(Spelling.fold(key));
        return options.containsKey(Spelling.fold(key));
    }

    /** Whether anything has asked for the option so far, given or not. */
    public synchronized boolean wasAsked(String key) {
        return asked.contains(Spelling.fold(key));
    }

    /** The option's value as it was typed. */
    public String text(String key, String fallback) {
        return has(key) ? value(key) : fallback;
    }

    /** A whole number from {@code min} to {@code max}, both included. */
    public int integer(String key, int fallback, int min, int max) {
        return has(key) ? Values.integer(key, value(key), min, max, this::error) : fallback;
    }

    /** A number from {@code min} to {@code max}, both included. */
    public double decimal(String key, double fallback, double min, double max) {
        return has(key) ? Values.decimal(key, value(key), min, max, this::error) : fallback;
    }

    /** A constant of the fallback's enum: {@code FRAME_COPY} is typed {@code frame-copy}. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        return has(key) ? Values.choice(key, value(key), fallback.getDeclaringClass(), this::error) : fallback;
    }

    /** A switch that is off unless given. */
    public boolean flag(String key) {
        return flag(key, false);
    }

    /** A switch: {@code :key} turns it on, and it also takes true, false, yes, no, on, off, 1 and 0. */
    public boolean flag(String key, boolean fallback) {
        if (!has(key)) {
            return fallback;
        }
        String value = options.get(Spelling.fold(key));
        return value == null || Values.bool(key, value, this::error);
    }

    /**
     * Asks for all the options that nothing has asked for, but for the {@code reserved} ones, and returns them in the
     * order given. One without a value is {@code true}.
     */
    public synchronized Map<String, String> remaining(Set<String> reserved) {
        Map<String, String> rest = new LinkedHashMap<>();
        options.forEach((key, value) -> {
            if (!reserved.contains(key) && asked.add(key)) {
                rest.put(key, value == null ? "true" : value);
            }
        });
        return rest;
    }

    /** Refuses the first option that nothing has asked for, and names the nearest that was. */
    public synchronized void rejectUnused() {
        for (String key : options.keySet()) {
            if (!asked.contains(key)) {
                throw error(asked.isEmpty() ? name + " takes no options" : Spelling.unknown("option", key, asked));
            }
        }
    }

    /** An exception that reports a problem with this spec. */
    public InputException error(String problem) {
        return new InputException(Spelling.quote(typed) + ": " + problem);
    }

    private String value(String key) {
        String value = options.get(Spelling.fold(key));
        if (value == null || value.isEmpty()) {
            throw error(key + " needs a value, as in " + key + "=VALUE");
        }
        return value;
    }

    /** The spec with its name and keys in lower case. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(name);
        options.forEach((key, value) -> text.append(':').append(key).append(value == null ? "" : "=" + value));
        return text.toString();
    }
}
