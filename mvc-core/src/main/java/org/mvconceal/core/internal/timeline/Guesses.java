package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** How many pictures each kind of guess has affected. */
final class Guesses {
    private final Map<Guess, Long> pictures = new EnumMap<>(Guess.class);

    void add(Guess guess, long count) {
        if (count > 0) {
            pictures.put(guess, pictures.getOrDefault(guess, 0L) + count);
        }
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<Guess, Long> entry : pictures.entrySet()) {
            lines.add(entry.getKey().describe(entry.getValue()));
        }
        return lines;
    }

    void addAll(Guesses other) {
        other.pictures.forEach(this::add);
    }
}
