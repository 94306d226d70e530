package org.mvconceal.masks;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.mvconceal.masks.TypedLines.TypedLine;

/** Loses slices by a recorded sequence of 0 (received) and 1 (lost), repeated as needed. */
public final class Trace implements PacketLoss {
    private static final int RANDOM_START = -1;
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\"'\\[\\]]+");
    private static final Pattern WORD = Pattern.compile("\\p{L}{2}");
    private static final Pattern DATA = Pattern.compile("(?i)[01]{8}|^\\W*(true|false|nan|inf|null)\\b");

    private final BitSet lost;
    private final int length;
    private final int start;
    private final int lostDigit;

    private Trace(BitSet lost, int length, int start, int lostDigit) {
        this.lost = lost;
        this.length = length;
        this.start = start;
        this.lostDigit = lostDigit;
    }

    /** Reads digits in one run, in rows or one to a line; {@code file} names the text in messages. */
    public static Trace parse(String file, String text) {
        List<TypedLine> all = TypedLines.of(file, text);
        List<TypedLine> lines = all.stream().dropWhile(Trace::isTitle).toList();
        if (lines.isEmpty()
                && all.size() > 1
                && cells(all.get(all.size() - 1)).stream().anyMatch(cell -> cell.matches("[01]"))) {
            throw new LossException(
                    file + " has words beside its digits; a trace holds only the 0 or 1 of each packet");
        }
        if (lines.size() > 1 && lines.stream().allMatch(line -> cells(line).size() == 2)) {
            throw new LossException(file + " has two columns; a trace holds only the 0 or 1 of each packet");
        }
        BitSet lost = new BitSet();
        int length = 0;
        for (TypedLine line : lines) {
            for (String cell : cells(line)) {
                for (char digit : digits(line, cell).toCharArray()) {
                    lost.set(length++, digit == '1');
                }
            }
        }
        if (length == 0) {
            throw new LossException(file + " holds no 0 or 1; a trace has one digit per packet, 1 for lost");
        }
        return new Trace(lost, length, 0, 1);
    }

    private static boolean isTitle(TypedLine line) {
        return WORD.matcher(line.text()).find() && !DATA.matcher(line.text()).find();
    }

    private static List<String> cells(TypedLine line) {
        return SEPARATORS
                .splitAsStream(line.text())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static String digits(TypedLine line, String cell) {
        String value = cell.toLowerCase(Locale.ROOT);
        if (value.chars().allMatch(c -> c == '0' || c == '1')) {
            return value;
        }
        if (value.matches("true|1(\\.0+)?(e\\+?0+)?")) {
            return "1";
        }
        if (value.matches("false|0(\\.0+)?(e\\+?0+)?")) {
            return "0";
        }
        if (value.matches(".*\\de\\+\\d+")) {
            throw line.error("a spreadsheet turned the digits into " + TypedLines.quote(cell) + "; save them as text");
        }
        String stray = value.replaceFirst("^[01]+", "");
        throw line.error("found " + TypedLines.quote(stray) + " where a trace has 0 (received) or 1 (lost)");
    }

    /** This trace, read from that position on. */
    public Trace startingAt(int offset) {
        if (offset < 0) {
            throw new LossException("the trace offset " + offset + " is negative");
        }
        return new Trace(lost, length, offset % length, lostDigit);
    }

    /** This trace, read from a position that the seed chooses. */
    public Trace startingAtRandom() {
        return new Trace(lost, length, RANDOM_START, lostDigit);
    }

    /** This trace with its digits taken the other way round, as for a file in which 0 means lost. */
    public Trace inverted() {
        BitSet others = (BitSet) lost.clone();
        others.flip(0, length);
        return new Trace(others, length, start, 1 - lostDigit);
    }

    /** The digit of the file that stands for a lost packet. */
    public int lostDigit() {
        return lostDigit;
    }

    public int length() {
        return length;
    }

    /** The share of lost packets. */
    public double rate() {
        return lost.cardinality() / (double) length;
    }

    @Override
    public boolean isRandom() {
        return start == RANDOM_START;
    }

    @Override
    public Channel open(long seed) {
        return new Channel() {
            private int position = isRandom() ? SplitMix.keyed(seed).nextInt(length) : start;

            @Override
            public boolean drops(Site site) {
                boolean dropped = lost.get(position);
                position = (position + 1) % length;
                return dropped;
            }
        };
    }
}
