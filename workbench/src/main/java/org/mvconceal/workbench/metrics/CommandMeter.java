package org.mvconceal.workbench.metrics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.VideoWriter;
import org.mvconceal.workbench.process.ScratchDirectory;
import org.mvconceal.workbench.process.Tool;
import org.mvconceal.workbench.results.AddedMetric;
import org.mvconceal.workbench.results.Numbers;

/** Writes a view and its reference as Y4M files, runs a program on them, and reads the score from what it prints. */
final class CommandMeter implements Meter {
    private static final String NUMBER = "([-+]?(?:(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|(?i:inf|nan)))";

    private final Tool tool;
    private final AddedMetric measure;
    private final String label;
    private final ScratchDirectory scratch;
    private final Map<String, Path> files;
    private final VideoWriter decoded;
    private final VideoWriter references;
    private int pictures;

    /** The score follows {@code label}; if that is empty, it stands alone on a line. */
    CommandMeter(Tool tool, AddedMetric measure, String label, FrameRate rate) {
        this.tool = tool;
        this.measure = measure;
        this.label = label;
        try {
            scratch = ScratchDirectory.create();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        files = Map.of("decoded", scratch.resolve("decoded.y4m"), "reference", scratch.resolve("reference.y4m"));
        decoded = VideoWriter.create(scratch.resolve("decoded.y4m"), rate, List.of());
        references = VideoWriter.create(scratch.resolve("reference.y4m"), rate, List.of());
    }

    @Override
    public void add(Picture picture, Picture reference) {
        decoded.write(picture);
        references.write(reference);
        pictures++;
    }

    @Override
    public double[] finish() {
        decoded.commit();
        references.commit();
        String printed = tool.run(files);
        String pattern = label.isEmpty()
                ? "(?m)^[ \\t]*" + NUMBER + "[ \\t]*$"
                : "(?<!\\w)" + Pattern.quote(label) + "[\"' \\t]*[:= \\t][\"' \\t]*" + NUMBER + "(?!,?\\d)";
        List<String> found = Pattern.compile(pattern)
                .matcher(printed)
                .results()
                .map(match -> match.group(1))
                .toList();
        int wanted = measure.isPerPicture() ? pictures : 1;
        if (found.size() != wanted) {
            throw new InputException("the metric " + measure.column() + " needs " + Numbers.count(wanted, "number")
                    + (label.isEmpty() ? " alone on a line" : " after " + Spelling.quote(label)) + ", and "
                    + tool.name() + " printed " + found.size()
                    + (found.size() == pictures ? "; add :per-picture" : Tool.lastWords(printed)));
        }
        return IntStream.range(0, pictures)
                .mapToDouble(picture -> value(found.get(picture % wanted)))
                .toArray();
    }

    private double value(String text) {
        if (text.matches("(?i).*(inf|nan)")) {
            throw new InputException("the metric " + measure.column() + " is " + text + ", which has no mean");
        }
        return Double.parseDouble(text);
    }

    @Override
    public void close() {
        decoded.close();
        references.close();
        scratch.close();
    }
}
