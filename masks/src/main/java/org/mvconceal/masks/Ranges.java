package org.mvconceal.masks;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A set of whole numbers written as {@code 1,4-7,20-}: views, frames or seeds. */
public final class Ranges {
    private static final Pattern ITEM = Pattern.compile("(\\d{1,9})(-(\\d{1,9})?)?");
    private static final int OPEN = Integer.MAX_VALUE;

    private record Interval(int first, int last) {
        @Override
        public String toString() {
            return first == last ? "" + first : first + "-" + (last == OPEN ? "" : last);
        }
    }

    private final List<Interval> ranges;

    private Ranges(List<Interval> ranges) {
        this.ranges = ranges;
    }

    public static Ranges parse(String text) {
        List<Interval> ranges = new ArrayList<>();
        for (String item :
                text.strip().replaceAll("\\s*(-|\u2013|\\.\\.)\\s*", "-").split("[,;\\s]+", -1)) {
            Matcher match = ITEM.matcher(item);
            if (!match.matches()) {
                throw new LossException("'" + text + "' is not a list of numbers such as 1,4-7");
            }
            int first = Integer.parseInt(match.group(1));
            int last = match.group(2) == null ? first : OPEN;
            if (match.group(3) != null) {
                last = Integer.parseInt(match.group(3));
            }
            if (last < first) {
                throw new LossException("the range " + item + " runs backwards");
            }
            ranges.add(new Interval(first, last));
        }
        return new Ranges(ranges);
    }

    public boolean contains(int number) {
        for (Interval range : ranges) {
            if (number >= range.first && number <= range.last) {
                return true;
            }
        }
        return false;
    }

    /** The greatest number that is written out; an open range counts by its start. */
    public int greatestNamed() {
        return ranges.stream()
                .mapToInt(r -> r.last == OPEN ? r.first : r.last)
                .max()
                .orElseThrow();
    }

    /** The distinct members in written order; more than {@code limit} of them are refused. */
    public List<Integer> list(int limit) {
        Set<Integer> members = new LinkedHashSet<>();
        for (Interval range : ranges) {
            for (int number = range.first; number <= range.last; number++) {
                members.add(number);
                if (members.size() > limit) {
                    throw new LossException(this + " names more than " + limit + " numbers");
                }
            }
        }
        return List.copyOf(members);
    }

    @Override
    public String toString() {
        return ranges.stream().map(Interval::toString).collect(Collectors.joining(","));
    }
}
