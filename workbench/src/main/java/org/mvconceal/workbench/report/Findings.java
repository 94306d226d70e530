package org.mvconceal.workbench.report;

import java.util.List;
import java.util.Map;
import org.mvconceal.workbench.results.Results;
import org.mvconceal.workbench.results.StreamDescription;
import org.mvconceal.workbench.tables.Pivot;

/**
 * Everything that a report shows.
 *
 * @param baseline the method that gains are measured from
 * @param tables the user's own tables
 * @param warnings what a reader must know before trusting the scores
 * @param runRecord what it takes to repeat the run, as labelled lines
 * @param structures each stream's prediction structure as SVG
 */
public record Findings(
        String title,
        Results results,
        String baseline,
        List<Pivot> tables,
        List<String> warnings,
        Map<String, String> runRecord,
        Map<StreamDescription, String> structures) {}
