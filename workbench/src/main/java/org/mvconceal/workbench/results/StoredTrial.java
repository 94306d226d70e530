package org.mvconceal.workbench.results;

import java.nio.file.Path;

/** A trial that is done, with the {@link TrialFile} of its sums. */
public record StoredTrial(TrialDescription description, Path file) {}
