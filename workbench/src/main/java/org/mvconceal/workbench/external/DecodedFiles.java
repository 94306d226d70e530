package org.mvconceal.workbench.external;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.process.ScratchDirectory;
import org.mvconceal.workbench.results.TrialName;

/** Videos that were decoded elsewhere, found by a name with placeholders for the trial and the view. */
public final class DecodedFiles implements ExternalDecoder {
    private static final String VIEW = "{view}";
    private static final List<String> PLACEHOLDERS = List.of("{sequence}", "{encoding}", "{loss}", "{seed}", VIEW);

    private final Path pattern;
    /** The trial that each name stands for. */
    private final Map<Path, TrialName> owners = new HashMap<>();

    public DecodedFiles(Path pattern) {
        this.pattern = pattern;
        Pattern.compile("\\{\\w*}").matcher(pattern.toString()).results().forEach(use -> {
            if (!PLACEHOLDERS.contains(use.group())) {
                throw new InputException(Spelling.unknown("placeholder", use.group(), PLACEHOLDERS));
            }
        });
    }

    @Override
    public ExternalDecoder forTrial(TrialName name, boolean seeded) {
        TrialName trial =
                new TrialName(name.sequence(), name.encoding(), name.loss(), name.method(), seeded ? name.seed() : 1);
        Path filled = Path.of(pattern.toString()
                .replace("{sequence}", trial.sequence())
                .replace("{encoding}", trial.encoding())
                .replace("{loss}", TrialName.forFile(trial.loss()))
                .replace("{seed}", Integer.toString(trial.seed())));
        TrialName owner = owners.computeIfAbsent(filled, file -> trial);
        if (!owner.equals(trial)) {
            throw new InputException(filled + " would stand for both " + owner.label() + " and " + trial.label()
                    + "; tell them apart in its name with " + Spelling.alternatives(PLACEHOLDERS.subList(0, 4)));
        }
        DecodedFiles own = new DecodedFiles(filled);
        if (own.dependencies().files().isEmpty()) {
            throw new InputException(filled + ": no such file; it should hold the pictures of " + trial.label());
        }
        return own;
    }

    private Map<Integer, Path> files(List<Integer> views) {
        Map<Integer, Path> files = new TreeMap<>();
        for (int view : pattern.toString().contains(VIEW) ? views : views.subList(0, 1)) {
            Path file = Path.of(pattern.toString().replace(VIEW, Integer.toString(view)));
            if (Files.isRegularFile(file)) {
                files.put(view, file);
            }
        }
        return files;
    }

    @Override
    public Dependencies dependencies() {
        Map<Integer, Path> files =
                files(IntStream.range(0, ViewLayout.MAX_VIEWS).boxed().toList());
        return new Dependencies(List.copyOf(files.values()), List.of(), List.of("views " + files.keySet()));
    }

    @Override
    public Output decode(Input input, List<Integer> views, ScratchDirectory scratch) {
        return new Output(files(views), "", List.of());
    }
}
