package org.mvconceal.concealment.fusion.block;

import org.mvconceal.sequences.text.Spec;

/**
 * What fusion uses. A preset sets them all, and each can be switched on its own.
 *
 * @param sources how many pictures are searched on each side in time, and how many views
 * @param hypotheses how many matches are blended, before those from fields and views
 */
public record Ingredients(
        int lookAhead,
        int sources,
        int hypotheses,
        boolean corners,
        boolean farSearch,
        boolean leastSquares,
        boolean fields,
        boolean viewMotion,
        boolean residual,
        boolean spatial) {
    public static final String OPTIONS =
            "preset=best|fast lookahead=16 hypotheses=10 corners far-search least-squares fields"
                    + " view-motion residual spatial (each =on|off)";

    private enum Preset {
        BEST,
        FAST
    }

    public static Ingredients of(Spec spec) {
        boolean best = spec.choice("preset", Preset.BEST) == Preset.BEST;
        return new Ingredients(
                spec.integer("lookahead", best ? 16 : 0, 0, 64),
                best ? 2 : 1,
                spec.integer("hypotheses", best ? 10 : 5, 1, 32),
                spec.flag("corners", best),
                spec.flag("far-search", true),
                spec.flag("least-squares", best),
                spec.flag("fields", best),
                spec.flag("view-motion", best),
                spec.flag("residual", true),
                spec.flag("spatial", best));
    }
}
