package org.mvconceal.workbench.results;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;

/** What tables, plots and the viewer call methods, losses, sequences and encodings. No stored file holds these. */
public final class DisplayNames {
    public static final DisplayNames NONE = new DisplayNames(Map.of());

    private final Map<String, String> byValue;

    private DisplayNames(Map<String, String> byValue) {
        this.byValue = byValue;
    }

    /** These names and one more, for the one of the {@code known} values that the user has typed. */
    public DisplayNames with(String typed, String name, Collection<String> known) {
        String value = known.stream()
                .filter(typed::equals)
                .findFirst()
                .or(() -> known.stream().filter(typed.strip()::equalsIgnoreCase).findFirst())
                .orElseThrow(
                        () -> new InputException(Spelling.unknown("method, loss, sequence or encoding", typed, known)));
        String shown = name.replaceAll("[\\s\\p{Cc}]+", " ").strip();
        if (shown.isEmpty()) {
            throw new InputException("the name for " + Spelling.quote(value) + " is empty");
        }
        for (String other : known) {
            if (!other.equals(value) && of(other).equals(shown)) {
                throw new InputException(Spelling.quote(value) + " and " + Spelling.quote(other)
                        + " would both be shown as " + Spelling.quote(shown));
            }
        }
        Map<String, String> names = new HashMap<>(byValue);
        names.put(value, shown);
        return new DisplayNames(names);
    }

    /** The name of a method's spec, a loss, a sequence or an encoding. */
    public String of(String value) {
        return byValue.getOrDefault(value, value);
    }

    /** Marked if the method sees what a receiver cannot. */
    public String of(MethodDescription method) {
        return of(method.spec()) + (method.usesLostInformation() ? MethodDescription.MARK : "");
    }

    public String of(StreamDescription stream) {
        return of(stream.sequence()) + (stream.encoding().isEmpty() ? "" : " (" + of(stream.encoding()) + ")");
    }

    public String of(Condition condition) {
        return of(condition.stream()) + (condition.loss().equals("none") ? "" : ", " + of(condition.loss()));
    }
}
