package org.mvconceal.workbench.trial;

import org.mvconceal.workbench.loss.LossPlan;

/** What one decode of a stream is given. */
public record Run(LossPlan loss, int seed, Method method) {}
