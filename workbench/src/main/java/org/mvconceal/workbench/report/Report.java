package org.mvconceal.workbench.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mvconceal.workbench.report.FigureFiles.Figure;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.Dimension;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.tables.StandardTables;
import org.mvconceal.workbench.tables.Table;

/** Writes report.html, one file that needs nothing else, and its plots as files. */
public final class Report {
    /** The page stays under 25 MB: this much in all, of which details stop at the second figure. */
    private static final long MOST_CHARACTERS = 22_000_000;

    private static final long MOST_DETAIL_CHARACTERS = 7_000_000;
    private static final int MOST_FAILURES = 20;

    private record Details(
            int index,
            String label,
            TableView ranking,
            List<Figure> pictures,
            List<Figure> time,
            List<Figure> sources,
            List<TableView> tables,
            List<Figure> structure) {
        long tableCharacters() {
            // Each table is on the page three times, and HTML is the longest form.
            return tables.stream()
                    .mapToLong(table ->
                            4L * table.markdown().length() + 2L * table.latex().length())
                    .sum();
        }
    }

    private record LabelledLine(String label, String text) {}

    private final Findings findings;
    private final Results results;
    private final List<Condition> conditions;
    private final FigureFiles files;
    private final Figures figures;
    private final Map<StreamDescription, Figure> structures = new HashMap<>();

    private Report(Findings findings, OutputDirectory directory) {
        this.findings = findings;
        results = findings.results();
        conditions = results.distinct(Trial::condition);
        files = new FigureFiles(directory);
        figures = new Figures(files, results);
    }

    /** Writes the report into the directory and returns its path. Later pictures give way if it grows too large. */
    public static Path write(
            Findings findings,
            List<PictureComparison> comparisons,
            OutputDirectory directory,
            Consumer<String> warnings) {
        List<Condition> conditions = findings.results().distinct(Trial::condition);
        CompletableFuture<List<String>> packed = CompletableFuture.supplyAsync(() ->
                ViewerData.pack(comparisons, conditions, findings.results().names()));
        Map<String, Object> page = new Report(findings, directory).page(warnings);
        String html = Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name + ".html")))
                .compile(resource("report.html"))
                .execute(page);
        String data = ViewerData.array(packed.join(), MOST_CHARACTERS - html.length());
        directory.write(OutputDirectory.REPORT, html.replace("<!--comparisons-->", data));
        return directory.resolve(OutputDirectory.REPORT);
    }

    private Map<String, Object> page(Consumer<String> warnings) {
        if (files.font().isEmpty()) {
            warnings.accept("this Java finds no font, so the report has no plots; install fontconfig and a font");
        }
        StandardTables tables = new StandardTables(results, findings.baseline());
        List<Table> overview = new ArrayList<>(tables.occasional().values());
        if (conditions.size() > 1) {
            overview.add(tables.byLoss());
        }
        if (conditions.size() > 1 && results.distinct(Trial::method).size() > 1) {
            overview.add(tables.gains());
        }
        findings.tables().forEach(pivot -> overview.add(pivot.apply(results)));
        List<Figure> byRate = figures.byRate(results);
        List<Figure> rateDistortion = figures.rateDistortion(results);
        List<Figure> meanTime = figures.meanTime(results);
        List<Details> details = details();
        files.writeLatex();

        Map<String, Object> page = new HashMap<>();
        page.put("title", findings.title());
        page.put("verdict", Verdict.of(results, findings.baseline()));
        page.put("baseline", results.names().of(findings.baseline()));
        page.put("ranking", TableView.of(tables.ranking()));
        page.put("overview", overview.stream().map(TableView::of).toList());
        page.put("byRate", byRate);
        page.put("hasByRate", !byRate.isEmpty());
        page.put("rateDistortion", rateDistortion);
        page.put("hasRateDistortion", !rateDistortion.isEmpty());
        page.put("hasMeanTime", !meanTime.isEmpty());
        page.put("meanTime", meanTime);
        page.put("details", details);
        page.put("several", conditions.size() > 1);
        page.put("omitted", conditions.size() - details.size());
        page.put("hasOmitted", conditions.size() > details.size());
        page.put("warnings", findings.warnings());
        page.put("hasWarnings", !findings.warnings().isEmpty());
        page.put("failureCount", Numbers.count(results.failures().size(), "trial"));
        page.put("hasFailures", !results.failures().isEmpty());
        page.put(
                "failures",
                results.failures().stream()
                        .limit(MOST_FAILURES)
                        .map(result -> new LabelledLine(result.trial().label(), String.valueOf(result.failure())))
                        .toList());
        page.put(
                "record",
                findings.runRecord().entrySet().stream()
                        .map(entry -> new LabelledLine(entry.getKey(), entry.getValue()))
                        .toList());
        page.put("css", resource("report.css"));
        page.put("script", resource("report.js") + resource("viewer.js") + resource("save.js"));
        return page;
    }

    private List<Details> details() {
        List<Details> all = new ArrayList<>();
        long tableCharacters = 0;
        for (Condition condition : conditions) {
            if (files.characters() + tableCharacters > MOST_DETAIL_CHARACTERS) {
                break;
            }
            Results own = results.where(condition);
            StandardTables tables = new StandardTables(own, findings.baseline());
            Details details = new Details(
                    all.size(),
                    results.names().of(condition),
                    TableView.of(tables.ranking()),
                    figures.byPicture(own),
                    figures.byTime(own, condition),
                    figures.sources(own, condition),
                    Stream.of(tables.split(Dimension.VIEW), tables.split(Dimension.LAYER), tables.sources())
                            .map(TableView::of)
                            .toList(),
                    structure(condition.stream()));
            tableCharacters += details.tableCharacters()
                    + details.structure.stream()
                            .mapToLong(figure -> figure.url().length())
                            .sum();
            all.add(details);
        }
        return all;
    }

    private List<Figure> structure(StreamDescription stream) {
        String svg = findings.structures().get(stream);
        return svg == null
                ? List.of()
                : List.of(structures.computeIfAbsent(stream, key -> files.write("structure", key.label(), svg)));
    }

    private static String resource(String name) {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
