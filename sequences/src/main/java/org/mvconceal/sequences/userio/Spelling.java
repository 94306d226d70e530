package org.mvconceal.sequences.userio;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Matches typed names to known ones, and finds what a mistyped one was meant to be. */
public final class Spelling {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 8;
    private static final int SUGGESTIONS = 3;

    private Spelling() {}

    /** Such as "unknown method 'obam'; did you mean 'obma'?". With none near: a few choices, or the nearest. */
    public static String unknown(String kind, String word, Collection<String> known) {
        String start = "unknown " + kind + " " + quote(word);
        String suggestion = suggestion(word, known);
        return start + (suggestion.isEmpty() ? "; " + choices(word, known) : suggestion);
    }

    private static String choices(String word, Collection<String> known) {
        if (known.size() <= MOST_LISTED) {
            return known.isEmpty() ? "there are none" : "use " + alternatives(known);
        }
        String typed = fold(word.substring(0, Math.min(word.length(), LONGEST_QUOTE)));
        List<String> nearest = known.stream()
                .sorted(Comparator.comparingDouble(name -> unlikeness(typed, fold(name))))
                .limit(SUGGESTIONS)
                .map(Spelling::quote)
                .toList();
        return "of the " + known.size() + " there are, the nearest is " + alternatives(nearest);
    }

    /** The share of letters that differ. A name that holds the other, as --loss-rate does --loss, counts as nearer. */
    private static double unlikeness(String typed, String name) {
        double share = (double) distance(typed, name) / Math.max(1, Math.max(typed.length(), name.length()));
        return typed.contains(name) || name.contains(typed) ? share - 1 : share;
    }

    /** "; did you mean 'obma'?", or nothing when no name is near. */
    public static String suggestion(String word, Collection<String> known) {
        return nearest(word, known)
                .map(match -> "; did you mean '" + match + "'?")
                .orElse("");
    }

    /** The known name that is fewest slips away, if it is near enough to have been meant. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = fold(word);
        String best = null;
        int bestDistance = Integer.MAX_VALUE;
        for (String candidate : known) {
            String name = fold(candidate);
            int allowed = Math.max(1, (name.length() + 1) / 3);
            boolean abbreviated = typed.length() >= 3 && name.startsWith(typed);
            if (abbreviated || Math.abs(typed.length() - name.length()) <= allowed) {
                int distance = distance(typed, name);
                if ((distance <= allowed || abbreviated) && distance < bestDistance) {
                    best = candidate;
                    bestDistance = distance;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The form in which names are compared: trimmed, in lower case, with hyphens for underscores. */
    public static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Typed text in quotes, cut to fit in a one-line message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    /** Such as "a, b or c". */
    public static String alternatives(Collection<String> names) {
        List<String> list = new ArrayList<>(names);
        String last = list.remove(list.size() - 1);
        return list.isEmpty() ? last : String.join(", ", list) + " or " + last;
    }

    /** Insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substituted = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substituted, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
