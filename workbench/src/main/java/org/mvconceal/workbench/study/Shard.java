package org.mvconceal.workbench.study;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;

/** One of several equal shares of a study. They count from 1; for arrays that start at 0, that names the last. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public static Shard parse(String text) {
        Matcher match = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
        int index = match.matches() ? Integer.parseInt(match.group(1)) : 0;
        int count = match.matches() ? Integer.parseInt(match.group(2)) : 0;
        if (count == 0 || index > count) {
            throw new InputException(Spelling.quote(text) + " is not I/N with I from 1 to N");
        }
        return new Shard(index == 0 ? count : index, count);
    }

    /** Neighbours stay together, since they share a stream. */
    <T> List<T> of(List<T> all) {
        return all.subList((int) ((long) all.size() * (index - 1) / count), (int) ((long) all.size() * index / count));
    }
}
