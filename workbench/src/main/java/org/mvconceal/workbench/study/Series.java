package org.mvconceal.workbench.study;

import java.util.List;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.trial.Method;

/** The trials on one stream: every loss with every seed and every method. */
public record Series(Source source, List<LossPlan> losses, List<Integer> seeds, List<Method> methods) {
    public static final int MOST_SEEDS = 10_000;

    long size() {
        return (long) losses.size() * seeds.size() * methods.size();
    }
}
