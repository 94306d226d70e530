package org.mvconceal.workbench.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.masks.Ranges;
import org.mvconceal.masks.Scope;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TomlFile;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.align.AlignMode;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.LossSpecs;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.study.StreamSource;
import org.mvconceal.workbench.study.TrialGrid;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.Toolbox;

/** Reads an experiment's sequences, encodings, losses, seeds and methods, and crosses them. */
final class TrialGridReader {
    private static final List<String> KINDS = List.of("stream", "views", "scene");
    /** Keys at the top of the file, which a sequence may give again for itself. */
    private static final List<String> INHERITED =
            List.of("losses", "methods", "seeds", "frames", "loss-views", "loss-frames");

    private final TomlFile file;
    private final TomlFile methodsByLoss;
    private final Parameters parameters;
    private final StreamCache cache;
    private final Toolbox toolbox;
    private final List<MethodSpec> chosen;
    private final Set<String> listed = new LinkedHashSet<>();
    private final Map<String, List<String>> encodings = new LinkedHashMap<>();
    private final Set<List<Object>> trials = new HashSet<>();

    /** The {@code chosen} methods, if there are any, take the place of the file's. */
    TrialGridReader(TomlFile file, Parameters parameters, StreamCache cache, Toolbox toolbox, List<MethodSpec> chosen) {
        this.chosen = chosen;
        this.file = file;
        this.parameters = parameters;
        this.cache = cache;
        this.toolbox = toolbox;
        methodsByLoss = file.table("methods-by-loss");
    }

    List<TrialGrid> read(List<MetricSpec> metrics, boolean ownPatterns) {
        INHERITED.forEach(file::has);
        for (TomlFile table : file.tables("encoding")) {
            if (encodings.put(table.text("name"), options(table, "options", StreamCache.ENCODE_OPTIONS)) != null) {
                throw table.error("name", "there is an encoding " + Spelling.quote(table.text("name")) + " already");
            }
        }
        List<TrialGrid> grids = new ArrayList<>();
        List<TomlFile> sequences = file.tables("sequence");
        List<List<LossPlan>> lossesOfEach = sequences.stream().map(this::losses).toList();
        requireKnownLosses(lossesOfEach);
        for (int i = 0; i < sequences.size(); i++) {
            TomlFile table = sequences.get(i);
            INHERITED.forEach(table::has);
            List<LossPlan> losses = lossesOfEach.get(i);
            List<Integer> seeds = seeds(owner(table, "seeds"));
            Map<List<MethodSpec>, List<LossPlan>> byMethods = byMethods(table, losses);
            for (StreamSource source : sources(table)) {
                for (LossPlan loss : losses) {
                    if (!trials.add(List.of(source.sequence(), source.encoding(), loss.label()))) {
                        throw table.error(
                                "name",
                                Spelling.quote(source.sequence()) + " meets the loss " + loss.label()
                                        + " twice; list a loss once, and give each sequence its own name");
                    }
                }
                byMethods.forEach((methods, under) ->
                        grids.add(new TrialGrid(source, under, seeds, methods, metrics, ownPatterns)));
            }
        }
        return grids;
    }

    /** A sequence's losses, by the methods that meet them: the sequence's own, else the loss's, else the file's. */
    private Map<List<MethodSpec>, List<LossPlan>> byMethods(TomlFile sequence, List<LossPlan> losses) {
        Map<List<String>, List<MethodSpec>> read = new HashMap<>();
        Map<List<MethodSpec>, List<LossPlan>> groups = new LinkedHashMap<>();
        for (LossPlan loss : losses) {
            boolean special = methodsByLoss.has(loss.label()) && !sequence.has("methods");
            TomlFile table = special ? methodsByLoss : owner(sequence, "methods");
            String key = special ? loss.label() : "methods";
            List<MethodSpec> methods =
                    read.computeIfAbsent(parameters.texts(table, key), specs -> methods(table, key, specs));
            groups.computeIfAbsent(methods, each -> new ArrayList<>()).add(loss);
        }
        return groups;
    }

    private void requireKnownLosses(List<List<LossPlan>> losses) {
        List<String> labels = losses.stream()
                .flatMap(List::stream)
                .map(LossPlan::label)
                .distinct()
                .toList();
        for (String key : methodsByLoss.keys()) {
            if (labels.stream().map(Spelling::fold).noneMatch(Spelling.fold(key)::equals)) {
                throw methodsByLoss.error(key, Spelling.unknown("loss", key, labels));
            }
        }
    }

    private TomlFile owner(TomlFile sequence, String key) {
        return sequence.has(key) ? sequence : file;
    }

    /** A mistyped key is the likeliest reason for a missing one, so it is reported first. */
    static InputException missing(TomlFile table, String key, String problem) {
        return table.keys().stream()
                .filter(typed -> Spelling.nearest(typed, List.of(key)).isPresent()
                        && !Spelling.fold(typed).equals(key))
                .findFirst()
                .map(typed -> table.error(typed, Spelling.unknown("key", typed, List.of(key))))
                .orElseGet(() -> table.error(key, problem));
    }

    private List<LossPlan> losses(TomlFile sequence) {
        TomlFile table = owner(sequence, "losses");
        Scope scope = new Scope(
                parameters.ranges(owner(sequence, "loss-views"), "loss-views"),
                parameters.ranges(owner(sequence, "loss-frames"), "loss-frames"));
        LossSpecs specs = new LossSpecs(scope, name -> table.resolve("losses", name));
        List<LossPlan> losses = new ArrayList<>();
        for (String text : parameters.texts(table, "losses")) {
            LossPlan loss = Parameters.within(table, "losses", () -> specs.parse(text));
            // A label leaves out the file's directory, which differs from one user to the next.
            losses.add(loss.file() == null ? loss : loss.labelled(loss.label().replaceFirst(":.*[/\\\\]", ":")));
        }
        return losses.isEmpty() ? List.of(LossPlan.NONE) : losses;
    }

    private List<Integer> seeds(TomlFile table) {
        Ranges seeds = parameters.ranges(table, "seeds");
        return seeds == null ? List.of(1) : Parameters.within(table, "seeds", () -> seeds.list(TrialGrid.MOST_SEEDS));
    }

    /** The specs that the file lists, whether or not they run. */
    Set<String> listedMethods() {
        return listed;
    }

    private List<MethodSpec> methods(TomlFile table, String key, List<String> specs) {
        listed.addAll(Parameters.within(table, key, () -> MethodSpec.split(specs)));
        if (!chosen.isEmpty()) {
            return chosen;
        }
        if (specs.isEmpty()) {
            throw missing(table, key, "name the methods, as in methods = [\"copy\", \"obma\"]");
        }
        return Parameters.within(table, key, () -> toolbox.methods(Methods.load(), specs));
    }

    private List<StreamSource> sources(TomlFile table) {
        if (KINDS.stream().filter(table::has).count() != 1) {
            String nearest = table.keys().stream()
                    .flatMap(key -> Spelling.nearest(key, KINDS).stream())
                    .findFirst()
                    .orElse("stream");
            throw missing(table, nearest, "a sequence has exactly one of " + Spelling.alternatives(KINDS));
        }
        if (table.has("scale") && !table.has("views")) {
            throw table.error("scale", "scale goes with views; a scene takes --size, and a stream is used as it is");
        }
        int frames = parameters.integer(owner(table, "frames"), "frames", TrialInput.ALL_FRAMES, 1);
        if (!table.has("stream")) {
            return encoded(table, frames);
        }
        List<Path> streams = requireFiles(table, "stream");
        String geometry = parameters.text(table, "geometry", "");
        TrialInput input = new TrialInput(
                new StreamFiles(
                        streams,
                        parameters.integer(table, "rtp-stream", 0, 1),
                        table.has("sdp") ? requireFiles(table, "sdp").get(0) : null,
                        !table.flag("ignore-timestamps", false)),
                parameters.files(table, "original"),
                frames,
                geometry.isEmpty() ? "" : located(table, "geometry", geometry));
        return List.of(new StreamSource.Given(
                parameters.text(table, "name", StreamFiles.stem(streams.get(0))),
                input,
                table.choice("align", AlignMode.AUTO)));
    }

    private List<Path> requireFiles(TomlFile table, String key) {
        List<Path> files = parameters.files(table, key);
        if (files.isEmpty()) {
            throw table.error(key, key + " names no file");
        }
        return files;
    }

    private List<StreamSource> encoded(TomlFile table, int frames) {
        Footage footage;
        String name;
        if (table.has("scene")) {
            footage = new Footage.Rendered(options(table, "scene", StreamCache.SCENE_OPTIONS), frames);
            name = "scene";
        } else {
            footage = filmed(table, frames);
            name = StreamFiles.stem(footage.files().get(0));
        }
        List<String> own = options(table, "encode", StreamCache.ENCODE_OPTIONS);
        List<String> wanted =
                table.has("encodings") ? parameters.texts(table, "encodings") : List.copyOf(encodings.keySet());
        List<StreamSource> sources = new ArrayList<>();
        for (String encoding : wanted.isEmpty() ? List.of("") : wanted) {
            if (!encoding.isEmpty() && !encodings.containsKey(encoding)) {
                throw table.error("encodings", Spelling.unknown("encoding", encoding, encodings.keySet()));
            }
            List<String> options = Stream.concat(encodings.getOrDefault(encoding, List.of()).stream(), own.stream())
                    .toList();
            check(table, "encode", StreamCache.ENCODE_OPTIONS, options);
            sources.add(new EncodedSource(parameters.text(table, "name", name), encoding, footage, options, cache));
        }
        return sources;
    }

    private Footage filmed(TomlFile table, int frames) {
        List<Path> named = parameters.paths(table, "views");
        Optional<CustomaryClip> own = named.size() == 1 ? CustomaryClip.inPlaceOf(named.get(0)) : Optional.empty();
        boolean halved = own.filter(CustomaryClip::halved).isPresent();
        String size = parameters.text(table, "size", "");
        String scale = parameters.text(table, "scale", "");
        return new Footage.Filmed(
                own.map(clip -> List.of(clip.file())).orElseGet(() -> requireFiles(table, "views")),
                size.isEmpty() ? null : Parameters.within(table, "size", () -> PictureSize.parse(size)),
                (halved ? 2 : 1) * parameters.integer(table, "start", 0, 0),
                (halved ? 2 : 1) * parameters.integer(table, "step", 1, 1),
                frames,
                scale.isBlank() ? Scale.NONE : Parameters.within(table, "scale", () -> Scale.parse(scale)),
                halved ? CustomaryClip.HALVED_RATE : null);
    }

    /** Options of {@code encode} or {@code scene}, as one string or a list of them. */
    private List<String> options(TomlFile table, String key, Usage known) {
        List<String> words = new ArrayList<>();
        for (String line : parameters.texts(table, key)) {
            for (String word : Shell.split(line, problem -> table.error(key, problem))) {
                words.addAll(word.startsWith("--") ? List.of(word.split("=", 2)) : List.of(word));
            }
        }
        int geometry = words.indexOf("--geometry") + 1;
        if (geometry > 0 && geometry < words.size()) {
            words.set(geometry, located(table, key, words.get(geometry)));
        }
        check(table, key, known, words);
        return words;
    }

    private static void check(TomlFile table, String key, Usage known, List<String> options) {
        try {
            StreamCache.check(known, options);
        } catch (UsageException e) {
            throw table.error(key, e.getMessage() + " (see 'mvconceal " + known.name() + " --help')");
        }
    }

    /** A geometry's name as it is, or its file as seen from the experiment. */
    private static String located(TomlFile table, String key, String geometry) {
        return geometry.matches("(?i).*\\.(toml|cfg)")
                ? table.resolve(key, geometry).toString()
                : geometry;
    }
}
