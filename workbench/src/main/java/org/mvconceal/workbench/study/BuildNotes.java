package org.mvconceal.workbench.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StoredTrial;
import org.mvconceal.workbench.results.Trial;
import org.mvconceal.workbench.results.TrialResult;

/** Says which builds a study's results come from, and what follows if they are not all this one. */
final class BuildNotes {
    private BuildNotes() {}

    /** A line for each build, with its trials and methods. */
    static List<String> builds(Study study, StudyResults studyResults) {
        Map<String, List<PlannedTrial>> byBuild = new LinkedHashMap<>();
        for (PlannedTrial planned : study.trials()) {
            StoredTrial stored = studyResults.of(planned).stored();
            if (stored != null) {
                String label = stored.description().build().label();
                byBuild.computeIfAbsent(
                                studyResults.isFromAnotherBuild(planned) ? label : label + ", this build",
                                key -> new ArrayList<>())
                        .add(planned);
            }
        }
        return byBuild.entrySet().stream()
                .map(entry ->
                        entry.getKey() + " (" + Numbers.count(entry.getValue().size(), "trial") + " of "
                                + entry.getValue().stream()
                                        .map(planned -> planned.method().spec())
                                        .distinct()
                                        .collect(Collectors.joining(", "))
                                + ")")
                .toList();
    }

    static List<String> warnings(Study study, StudyResults studyResults) {
        Results results = studyResults.results();
        List<PlannedTrial> older =
                study.trials().stream().filter(studyResults::isFromAnotherBuild).toList();
        String builds = String.join("; ", builds(study, studyResults));
        List<String> lines = new ArrayList<>();
        if (results.mixesBuilds()) {
            lines.add("these results mix builds: " + builds + ". A method, its defaults or the decoder may differ"
                    + " between them; a plain sweep runs the older trials again");
        } else if (!older.isEmpty()) {
            lines.add("these results are from another build: " + builds + ". This one may score differently");
        }
        long byName = older.stream()
                .map(studyResults::of)
                .map(TrialResult::stored)
                .filter(stored ->
                        stored != null && stored.description().build().code().isEmpty())
                .count();
        if (byName > 0) {
            lines.add("no settings are recorded for " + Numbers.count(byName, "trial") + "; such trials are found by"
                    + " sequence, encoding, loss, method and seed, so an edit that keeps those names goes unnoticed");
        }
        Set<String> conditions = new HashSet<>();
        results.distinct(Trial::condition).stream()
                .filter(condition -> !conditions.add(condition.label()))
                .map(condition -> condition.stream().label())
                .distinct()
                .forEach(stream -> lines.add("the builds differ in the bitrate, length or alignment of " + stream
                        + ", so gains between their trials do not compare methods alone"));
        older.stream()
                .flatMap(planned -> study.failureOfThisBuild(planned).stream()
                        .map(reason ->
                                planned.name().label() + " keeps its older result, since it fails now: " + reason))
                .findFirst()
                .ifPresent(lines::add);
        return lines;
    }
}
