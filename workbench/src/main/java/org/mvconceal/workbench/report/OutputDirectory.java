package org.mvconceal.workbench.report;

import com.samskivert.mustache.Escapers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.workbench.tables.StandardTables;

/**
 * The directory that takes a study's report, tables and plots. It lists what was written there, so that the next study
 * removes exactly that, and leaves the user's own files alone.
 */
public final class OutputDirectory {
    public static final String REPORT = "report.html";
    private static final String LIST = ".mvconceal-outputs";

    /** A checksum and a name. Only such names are ever deleted. */
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^(\\d{1,10}) (report\\.html|(?:tables|plots)/[^/\\\\\\r\\n]+)$");

    private static final Pattern PLOT_IN_REPORT = Pattern.compile("data-save=\"([\\w-]+)\\.svg\"");
    private static final int HEAD_BYTES = 1 << 16;

    private final Path root;
    private final SortedMap<String, Long> written = new TreeMap<>();
    private final SortedSet<String> spared = new TreeSet<>();

    public OutputDirectory(Path root) {
        this.root = root;
    }

    public Path resolve(String name) {
        return root.resolve(name);
    }

    /** Refuses if a file of that name is there and is none of ours. */
    public void requireWritable(String name) {
        if (!isWritable(name)) {
            throw new InputException(resolve(name) + " is not a file that mvconceal wrote, and would be replaced;"
                    + " move it, or choose another directory");
        }
    }

    boolean isWritable(String name) {
        return !Files.isRegularFile(resolve(name)) || resolve(name).toFile().length() == 0 || looksOurs(name);
    }

    /** Goes by the content, so that the files of a run that was killed before it listed them block nothing. */
    private boolean looksOurs(String name) {
        if (name.startsWith("tables/")) {
            return text(name, Integer.MAX_VALUE).contains("Loss model: ");
        }
        if (name.endsWith(".pdf")) {
            return text(name, Integer.MAX_VALUE).contains("/Producer (" + PdfGraphics.PRODUCER + ")");
        }
        String head = text(name, HEAD_BYTES);
        if (name.equals(FigureFiles.LATEX)) {
            return head.startsWith(FigureFiles.LATEX_HEAD);
        }
        if (name.startsWith("plots/")) {
            return head.contains("<svg color-interpolation=") || head.contains(".anchor { stroke-width");
        }
        return head.contains(name.equals(REPORT) ? "mvconceal report" : "loss,method,seed,view,");
    }

    private String text(String name, int most) {
        return new String(bytes(name, most), StandardCharsets.UTF_8);
    }

    /** None if the file is absent; another shard may be clearing the directory too. */
    private byte[] bytes(String name, int most) {
        if (!Files.isRegularFile(resolve(name))) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(resolve(name))) {
            return in.readNBytes(most);
        } catch (NoSuchFileException e) {
            return new byte[0];
        } catch (IOException e) {
            throw FileErrors.cannotRead(resolve(name), e);
        }
    }

    /** Removes the report, tables and plots of the last study, except those that were changed since. */
    public void clear() throws IOException {
        for (String name : Files.exists(resolve(LIST)) ? listed() : recognised()) {
            if (Files.isRegularFile(resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Files.deleteIfExists(resolve(name));
            }
        }
    }

    private List<String> listed() {
        List<String> unchanged = new ArrayList<>();
        ENTRY.matcher(text(LIST, Integer.MAX_VALUE)).results().forEach(entry -> {
            long checksum = checksum(bytes(entry.group(2), Integer.MAX_VALUE));
            (checksum == Long.parseLong(entry.group(1)) ? unchanged : spared).add(entry.group(2));
        });
        return unchanged;
    }

    /** Release 1.0.0 kept no list. Its files are its report, what that shows, and the standard tables. */
    private List<String> recognised() throws IOException {
        String report = looksOurs(REPORT) ? text(REPORT, Integer.MAX_VALUE) : "";
        List<String> ours = new ArrayList<>(report.isEmpty() ? List.of() : List.of(REPORT));
        Set<String> shown = new HashSet<>();
        PLOT_IN_REPORT
                .matcher(report)
                .results()
                .forEach(plot -> shown.addAll(List.of(
                        "plots/" + plot.group(1) + ".svg", "plots/" + plot.group(1) + ".pdf", FigureFiles.LATEX)));
        Set<String> standardTexts = new HashSet<>();
        for (String name : tableFiles(StandardTables.NAMES)) {
            shown.add(name);
            standardTexts.add(text(name, Integer.MAX_VALUE));
        }
        for (String name : Stream.concat(filesIn("tables").stream(), filesIn("plots").stream())
                .filter(this::looksOurs)
                .toList()) {
            String table = name.startsWith("tables/") ? text(name, Integer.MAX_VALUE) : "";
            boolean ownTable =
                    !table.isEmpty() && !standardTexts.contains(table) && report.contains(Escapers.HTML.escape(table));
            (shown.contains(name) || ownTable ? ours : spared).add(name);
        }
        return ours;
    }

    private List<String> filesIn(String directory) throws IOException {
        if (!Files.isDirectory(resolve(directory))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(resolve(directory))) {
            return files.map(file -> directory + "/" + file.getFileName()).toList();
        }
    }

    /** The files of the tables with these names. */
    public static List<String> tableFiles(List<String> names) {
        return names.stream()
                .flatMap(name -> Stream.of("tables/" + name + ".md", "tables/" + name + ".tex"))
                .toList();
    }

    /** Writes the report, or a file in {@code tables/} or {@code plots/}. */
    public void write(String name, String text) {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    void write(String name, byte[] bytes) {
        OutputFile.write(resolve(name), bytes);
        written.put(name, checksum(bytes));
    }

    /** Lists what has been written. */
    public void saveList() {
        StringBuilder list = new StringBuilder("# What mvconceal wrote here, and removes when it writes again\n");
        for (Map.Entry<String, Long> entry : written.entrySet()) {
            list.append(entry.getValue()).append(' ').append(entry.getKey()).append('\n');
        }
        OutputFile.write(resolve(LIST), list.toString());
    }

    /** The files that may show earlier results, but which were changed or not written by us, and so remain. */
    public List<Path> leftOver() {
        return spared.stream()
                .filter(name -> !written.containsKey(name))
                .map(this::resolve)
                .filter(Files::exists)
                .toList();
    }

    private static long checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
