package org.mvconceal.masks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.mvconceal.masks.TypedLines.TypedLine;

/** Loses the macroblocks that a table lists by view id, display frame, macroblock column and macroblock row. */
public final class CsvMask implements MaskLoss {
    /** The first line of a mask file. */
    public static final String HEADER = "view,frame,x,y";

    private static final List<String> COLUMNS = List.of("view", "frame", "x", "y");
    private static final List<String> COLUMN_SPELLINGS =
            List.of("view(id)?|camera", "frame|picture", "(mb)?(x|col|column)", "(mb)?(y|row)");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?(\\d{1,9})([.,]0*)?([eE]\\+?0+)?");

    /** Marks the rows of a status file whose macroblocks arrived. */
    private static final List<String> RECEIVED_STATUSES = List.of("missing-reference", "no-residual");

    private record PictureKey(int view, int frame) {}

    private record ListedBlock(int x, int y, int line) {}

    private final String file;
    private final Map<PictureKey, List<ListedBlock>> pictures = new HashMap<>();

    private CsvMask(String file) {
        this.file = file;
    }

    /** Reads a table whose header, if it has one, gives the order of the columns; {@code file} is for messages. */
    public static CsvMask parse(String file, String text) {
        CsvMask mask = new CsvMask(file);
        List<Integer> order = List.of(0, 1, 2, 3);
        int width = COLUMNS.size();
        boolean hasHeader = false;
        for (TypedLine line : TypedLines.of(file, text)) {
            List<String> cells = cells(line);
            List<Integer> named = namedColumns(cells);
            if (named.stream().filter(index -> index >= 0).count() >= 2
                    && cells.stream().noneMatch(CsvMask::isNumber)) {
                if (named.contains(-1)) {
                    throw line.error(
                            "the header has no column '" + COLUMNS.get(named.indexOf(-1)) + "'; a mask has " + HEADER);
                }
                order = named;
                width = cells.size();
                hasHeader = true;
            } else if (!mask.pictures.isEmpty() || hasHeader || !isTitle(cells)) {
                if (cells.size() > width || order.stream().anyMatch(index -> index >= cells.size())) {
                    throw line.error("found " + cells.size() + " values, not " + width + "; a mask has " + HEADER);
                }
                if (Collections.disjoint(cells, RECEIVED_STATUSES)) {
                    mask.add(line, order.stream().map(cells::get).toList());
                }
            }
        }
        if (mask.pictures.isEmpty() && !hasHeader) {
            throw new LossException(file + " lists no macroblock; a mask has rows of " + HEADER);
        }
        return mask;
    }

    private static List<String> cells(TypedLine line) {
        String text = line.text();
        char delimiter = text.contains(";") ? ';' : text.contains("\t") ? '\t' : text.contains(",") ? ',' : ' ';
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .get();
        try (CSVParser parser = CSVParser.parse(text.replaceAll(" +", " "), format)) {
            List<String> cells = new ArrayList<>(parser.iterator().next().toList());
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isBlank()) {
                cells.remove(cells.size() - 1);
            }
            return cells;
        } catch (IOException | UncheckedIOException e) {
            throw line.error("the quotation marks in " + TypedLines.quote(text) + " do not pair up");
        }
    }

    /** For each of the four columns, the cell that names it, or -1. */
    private static List<Integer> namedColumns(List<String> cells) {
        if (cells.stream().allMatch(CsvMask::isNumber)) {
            return List.of();
        }
        List<String> names = cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", ""))
                .toList();
        return COLUMN_SPELLINGS.stream()
                .map(spelling -> names.stream()
                        .map(name -> name.matches(spelling))
                        .toList()
                        .indexOf(true))
                .toList();
    }

    private static boolean isNumber(String cell) {
        return WHOLE_NUMBER.matcher(cell.strip()).matches();
    }

    private static boolean isTitle(List<String> cells) {
        return 2 * cells.stream().filter(CsvMask::isNumber).count() < cells.size();
    }

    private void add(TypedLine line, List<String> cells) {
        int[] values = new int[COLUMNS.size()];
        for (int i = 0; i < values.length; i++) {
            Matcher number = WHOLE_NUMBER.matcher(cells.get(i).strip());
            if (!number.matches()) {
                throw line.error(
                        COLUMNS.get(i) + " is " + TypedLines.quote(cells.get(i)) + ", not a whole number from 0 up");
            }
            values[i] = Integer.parseInt(number.group(1));
        }
        pictures.computeIfAbsent(new PictureKey(values[0], values[1]), key -> new ArrayList<>())
                .add(new ListedBlock(values[2], values[3], line.number()));
    }

    /** Writes a picture's lost macroblocks as the rows that follow {@link #HEADER}. */
    public static void write(Appendable out, Site site, Grid grid, BitSet lost) throws IOException {
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            out.append(site.view() + "," + site.frame() + "," + address % grid.columns() + ","
                    + address / grid.columns() + "\n");
        }
    }

    /** The number of rows that name a macroblock. */
    public int rows() {
        return pictures.values().stream().mapToInt(List::size).sum();
    }

    /** The view ids that the table names. */
    public SortedSet<Integer> views() {
        SortedSet<Integer> views = new TreeSet<>();
        pictures.keySet().forEach(key -> views.add(key.view));
        return views;
    }

    /** The greatest frame that the table names, or -1. */
    public int lastFrame() {
        return pictures.keySet().stream().mapToInt(PictureKey::frame).max().orElse(-1);
    }

    @Override
    public boolean isRandom() {
        return false;
    }

    @Override
    public boolean namesFrames() {
        return true;
    }

    @Override
    public BitSet lost(long seed, Site site, Grid grid) {
        BitSet lost = new BitSet();
        for (ListedBlock entry : pictures.getOrDefault(new PictureKey(site.view(), site.frame()), List.of())) {
            if (entry.x >= grid.columns() || entry.y >= grid.rows()) {
                throw new TypedLine(file, entry.line, "")
                        .error("(" + entry.x + ", " + entry.y + ") is outside the picture's " + grid
                                + " macroblocks; x and y count macroblocks from 0, not samples");
            }
            lost.set(entry.y * grid.columns() + entry.x);
        }
        return lost;
    }
}
