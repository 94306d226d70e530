package org.mvconceal.workbench.study;

import java.nio.file.Path;
import java.util.List;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.tables.Pivot;

/**
 * How a study's results are shown.
 *
 * @param baseline the spec of the method that gains are measured from
 * @param tables the user's own tables
 * @param command the arguments that repeat the study
 * @param files inputs besides those of the trials, such as the experiment file and plugins
 * @param pictures the most pictures in the report's viewer
 */
public record Presentation(
        String title,
        DisplayNames names,
        String baseline,
        List<Pivot> tables,
        List<String> command,
        List<Path> files,
        int pictures) {
    public static final int DEFAULT_PICTURES = 12;

    private static final List<String> CUSTOMARY_BASELINES = List.of("obma", "frame-copy");

    /** The named one of the methods; if none is named, {@code obma} or {@code frame-copy}, or else the first. */
    public static String chooseBaseline(String named, List<String> methods) {
        if (named.isEmpty()) {
            return CUSTOMARY_BASELINES.stream()
                    .filter(methods::contains)
                    .findFirst()
                    .orElse(methods.get(0));
        }
        return methods.stream()
                .filter(named.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InputException("the baseline " + Spelling.quote(named)
                        + " is not among the methods " + methods + Spelling.suggestion(named, methods)));
    }
}
