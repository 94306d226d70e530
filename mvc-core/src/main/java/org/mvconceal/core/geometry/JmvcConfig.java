package org.mvconceal.core.geometry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TextFile;
import org.mvconceal.sequences.userio.Values;

/**
 * Reads the view order and the inter-view references of a JMVC encoder configuration, and skips its other settings. The
 * file has no positions, so the cameras stand on a line by view id.
 */
final class JmvcConfig {
    private static final List<String> LISTS =
            List.of("Fwd_AnchorRefs", "Bwd_AnchorRefs", "Fwd_NonAnchorRefs", "Bwd_NonAnchorRefs");
    private static final List<String> COUNTS =
            LISTS.stream().map(key -> key.replace("_", "_Num")).toList();
    private static final List<String> KEYS = Stream.of(
                    List.of("NumViewsMinusOne", "ViewOrder", "View_ID"), LISTS, COUNTS)
            .flatMap(List::stream)
            .toList();

    private final Path file;
    private final Map<Integer, Section> sections = new LinkedHashMap<>();
    private final List<Integer> order = new ArrayList<>();
    private @Nullable Section section;
    private int declaredViews = -1;
    private int line;

    /** What follows one View_ID, for each of the four lists. */
    private static final class Section {
        final int[] counts = {-1, -1, -1, -1};
        final List<SortedMap<Integer, Integer>> entries =
                List.of(new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    }

    private JmvcConfig(Path file) {
        this.file = file;
    }

    static ViewLayout read(Path file) {
        JmvcConfig config = new JmvcConfig(file);
        TextFile.read(file).lines().forEach(config::readLine);
        return Geometries.within(file.toString(), config::layout);
    }

    private void readLine(String text) {
        line++;
        String[] words = text.replaceFirst("(?s)(#|//).*", "").strip().split("[\\s=,;\"]+");
        if (words.length == 0) {
            return;
        }
        Optional<String> known =
                KEYS.stream().filter(words[0]::equalsIgnoreCase).findFirst();
        if (known.isEmpty()) {
            rejectMisspelling(words[0]);
            return;
        }
        String key = known.get();
        List<String> values = List.of(words).subList(1, words.length);
        switch (key) {
            case "NumViewsMinusOne" -> declaredViews = numbers(key, values, 1).get(0) + 1;
            case "ViewOrder" -> {
                List<String> ids = List.of(String.join("-", values).split("[-\u2013]+"));
                order.clear();
                order.addAll(numbers(key, ids, ids.size()));
            }
            case "View_ID" -> {
                section = new Section();
                if (sections.put(numbers(key, values, 1).get(0), section) != null) {
                    throw error("view " + values.get(0) + " is given twice");
                }
            }
            default -> readReference(key, values);
        }
    }

    /** JMVC has a hundred other keys, so only one that is nearly one of ours can be called a mistake. */
    private void rejectMisspelling(String word) {
        Optional<String> meant = Spelling.nearest(word, KEYS);
        if (meant.isPresent() && Math.abs(meant.get().length() - word.length()) <= 1) {
            throw error(Spelling.unknown("key", word, KEYS));
        }
    }

    private void readReference(String key, List<String> values) {
        if (section == null) {
            throw error(key + " comes before any View_ID");
        }
        if (COUNTS.contains(key)) {
            section.counts[COUNTS.indexOf(key)] = numbers(key, values, 1).get(0);
            return;
        }
        List<Integer> entry = numbers(key, values, 2);
        if (section.entries.get(LISTS.indexOf(key)).put(entry.get(0), entry.get(1)) != null) {
            throw error(key + " " + entry.get(0) + " is given twice");
        }
    }

    private List<Integer> numbers(String key, List<String> values, int count) {
        if (values.size() != count) {
            throw error(key + (count == 2 ? " takes an index and a view id" : " takes one number"));
        }
        return values.stream()
                .map(value -> Values.integer(key, value, 0, ViewLayout.MAX_VIEWS - 1, this::error))
                .toList();
    }

    private InputException error(String problem) {
        return new InputException(file + ":" + line + ": " + problem);
    }

    private ViewLayout layout() {
        if (order.isEmpty()) {
            throw new InputException("there is no ViewOrder; is this a JMVC encoder configuration?");
        }
        if (declaredViews >= 0 && declaredViews != order.size()) {
            throw new InputException(
                    "NumViewsMinusOne makes " + declaredViews + " views, but ViewOrder has " + order.size());
        }
        ViewLayout layout = new ViewLayout(order.stream().map(this::view).toList());
        for (View view : layout.views()) {
            for (int reference : view.anchor().all()) {
                if (order.indexOf(reference) > order.indexOf(view.id())) {
                    throw new InputException("view " + view.id() + " predicts from view " + reference
                            + ", which ViewOrder puts after it");
                }
            }
        }
        return layout;
    }

    private View view(int id) {
        Section found = sections.get(id);
        if (found == null) {
            throw new InputException("ViewOrder names view " + id + ", which has no View_ID section");
        }
        List<List<Integer>> lists = new ArrayList<>();
        for (int i = 0; i < LISTS.size(); i++) {
            SortedMap<Integer, Integer> entries = found.entries.get(i);
            int count = found.counts[i] < 0 ? entries.size() : found.counts[i];
            if (entries.headMap(count).size() != count) {
                throw new InputException("view " + id + " needs " + LISTS.get(i) + " with each index from 0 to "
                        + (count - 1) + ", but has " + entries.keySet());
            }
            lists.add(List.copyOf(entries.headMap(count).values()));
        }
        return new View(
                id,
                BuiltInGeometry.onLine(id),
                new View.References(lists.get(0), lists.get(1)),
                new View.References(lists.get(2), lists.get(3)));
    }
}
