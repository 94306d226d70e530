package org.mvconceal.workbench.metrics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.quality.Flicker;
import org.mvconceal.sequences.quality.MultiScaleSsim;
import org.mvconceal.sequences.quality.QualityMetric;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.process.Tool;
import org.mvconceal.workbench.python.PythonFunction;
import org.mvconceal.workbench.python.PythonPool;
import org.mvconceal.workbench.results.AddedMetric;
import org.mvconceal.workbench.results.Measure.Better;
import org.mvconceal.workbench.results.ResultFiles;

/** Reads metric specs: a name, {@code python:file=...} or {@code command:...:run=...}. */
public final class MetricSpecs {
    /** The forms, for a command's help. */
    public static final String HELP = """
            Metrics:
              ms-ssim, flicker      or the name of a plugin's metric
              python:file=FILE.py   its measure(picture, reference); :name=COLUMN, :better=higher|lower
              command:name=COLUMN:after=TEXT:run=PROGRAM {decoded} {reference}
                                    a program on two Y4M files, which prints the score after that text;
                                    :better=higher|lower and :per-picture go before :run=
            """;

    private static final Pattern COMMAND = Pattern.compile("(?is)(command\\s*(?::.*?)??):\\s*run\\s*=(.*)");

    private final Launcher launcher;
    private final PythonPool python;
    private final Map<String, QualityMetric> known = new LinkedHashMap<>();
    private final Set<QualityMetric> fromPlugins = new HashSet<>();

    /**
     * A reader that knows the built-in metrics, those of plugins, and {@code own}; a later one replaces its namesake.
     */
    public MetricSpecs(Launcher launcher, PythonPool python, List<QualityMetric> own) {
        this.launcher = launcher;
        this.python = python;
        List<QualityMetric> all = new ArrayList<>(List.of(new MultiScaleSsim(), new Flicker()));
        ServiceLoader.load(QualityMetric.class).forEach(metric -> {
            all.add(metric);
            fromPlugins.add(metric);
        });
        all.addAll(own);
        all.forEach(metric -> known.put(Spelling.fold(metric.name()), metric));
    }

    /** The distinct metrics among the specs. Plain names may also stand in a list with commas. */
    public List<MetricSpec> parseAll(List<String> specs) {
        List<MetricSpec> metrics = specs.stream()
                .flatMap(text -> text.contains(":")
                        ? Stream.of(text)
                        : Stream.of(text.split(",")).map(Spelling::fold))
                .map(String::strip)
                .distinct()
                .map(this::parse)
                .toList();
        Set<String> columns = new HashSet<>(List.of("lead", "gain"));
        for (MetricSpec metric : metrics) {
            String column = metric.measure().column();
            if (ResultFiles.hasColumn(column) || !columns.add(column)) {
                throw new InputException("there is a column " + column + " already; give the metric another name");
            }
        }
        return metrics;
    }

    private MetricSpec parse(String text) {
        Matcher command = COMMAND.matcher(text);
        Spec spec = Spec.parse(command.matches() ? command.group(1) : text);
        MetricSpec metric = switch (spec.name()) {
            case "python" -> inPython(spec);
            case "command" -> {
                if (!command.matches()) {
                    throw spec.error("end it with :run=PROGRAM {decoded} {reference}");
                }
                yield byCommand(spec, command.group(2));
            }
            default -> inJava(spec);
        };
        spec.rejectUnused();
        return metric;
    }

    private MetricSpec inJava(Spec spec) {
        QualityMetric metric = known.get(spec.name());
        if (metric == null) {
            List<String> names = new ArrayList<>(known.keySet());
            names.addAll(List.of("python", "command"));
            throw new InputException(Spelling.unknown("metric", spec.name(), names));
        }
        return new MetricSpec(
                new AddedMetric(
                        column(spec, spec.name()), metric.higherIsBetter() ? Better.HIGHER : Better.LOWER, true),
                withSpec(spec, Dependencies.NONE),
                fromPlugins.contains(metric) ? List.of(metric.getClass()) : List.of(),
                rate -> Meter.of(metric.start()));
    }

    private MetricSpec inPython(Spec spec) {
        String stem = spec.has("file") ? StreamFiles.stem(Path.of(spec.text("file", ""))) : spec.name();
        AddedMetric measure =
                new AddedMetric(column(spec, spec.text("name", stem)), spec.choice("better", Better.NEITHER), true);
        PythonFunction function = new PythonFunction(spec, python);
        return new MetricSpec(measure, withSpec(spec, function.dependencies()), List.of(), rate -> {
            AtomicInteger frame = new AtomicInteger();
            return Meter.of((picture, reference) -> function.measure(frame.getAndIncrement(), picture, reference));
        });
    }

    private MetricSpec byCommand(Spec spec, String line) {
        if (!spec.has("name")) {
            throw spec.error("name its column, as in command:name=vmaf:run=...");
        }
        AddedMetric measure = new AddedMetric(
                column(spec, spec.text("name", "")), spec.choice("better", Better.NEITHER), spec.flag("per-picture"));
        String label = spec.text("after", "");
        String version = spec.text("version", "");
        Tool tool = new Tool(
                launcher,
                Tool.parse(launcher, line, List.of("decoded", "reference")),
                Launcher.timeLimit(spec, Tool.DEFAULT_SECONDS),
                Dependencies.named(spec, launcher.directory()),
                version.isEmpty() ? List.of() : Tool.parse(launcher, version, List.of()));
        return new MetricSpec(
                measure,
                withSpec(spec, tool.dependencies()),
                List.of(),
                rate -> new CommandMeter(tool, measure, label, rate));
    }

    private static Dependencies withSpec(Spec spec, Dependencies others) {
        return others.and(new Dependencies(List.of(), List.of(), List.of(spec.toString())));
    }

    private static String column(Spec spec, String name) {
        String column = Spelling.fold(name).replace('-', '_');
        if (!column.matches("[a-z][a-z0-9_]{0,39}")) {
            throw spec.error(Spelling.quote(name) + " cannot name a column; choose a name of letters, digits and '_'");
        }
        return column;
    }
}
