package org.mvconceal.concealment.restore;

import org.mvconceal.sequences.text.Spec;

/**
 * What restore uses. A preset sets them all, and each can be set on its own.
 *
 * @param window in instants; it moves on by half its length
 * @param rounds how often each window's motion and weights are renewed
 * @param steps of conjugate gradients in each round
 * @param everyPicture whether each picture is compared with the one before and with other views, or only those at the
 *     instants of intra pictures
 */
record RestoreSettings(
        int window,
        int rounds,
        int steps,
        int views,
        boolean predictions,
        boolean smoothMotion,
        boolean intra,
        boolean chroma,
        boolean everyPicture,
        boolean filter) {
    static final String OPTIONS = "preset=best|fast window=32 rounds=3 steps=12 views=2"
            + " predictions smooth-motion intra chroma every-picture filter (each =on|off)";

    private enum Preset {
        BEST,
        FAST
    }

    static RestoreSettings of(Spec spec) {
        boolean best = spec.choice("preset", Preset.BEST) == Preset.BEST;
        return new RestoreSettings(
                spec.integer("window", 32, 2, 128),
                spec.integer("rounds", best ? 3 : 1, 1, 100),
                spec.integer("steps", best ? 12 : 4, 1, 1000),
                spec.integer("views", best ? 2 : 1, 0, 8),
                spec.flag("predictions", true),
                spec.flag("smooth-motion", true),
                spec.flag("intra", true),
                spec.flag("chroma", true),
                spec.flag("every-picture", best),
                spec.flag("filter", best));
    }

    int planes() {
        return chroma ? 3 : 1;
    }
}
