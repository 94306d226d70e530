package org.mvconceal.workbench.trial;

import org.mvconceal.workbench.loss.LossPlan;

/** What a trial is given, besides its stream; the seed is the one that chooses the loss. */
public record TrialSettings(LossPlan loss, int seed, MethodSpec method) {}
