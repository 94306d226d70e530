package org.mvconceal.workbench.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random settings of x264, among those that bear on how pictures are numbered and ordered. */
final class X264Options {
    private X264Options() {}

    /** As {@code -x264-params} takes them. */
    static String draw(Random random) {
        List<String> options = new ArrayList<>(List.of(
                "threads=1",
                "bframes=" + pick(random, 0, 0, 0, 1, 2, 3, 3, 5, 8, 16),
                "b-adapt=" + pick(random, 0, 0, 1, 2),
                "b-pyramid=" + pick(random, "none", "strict", "normal"),
                "ref=" + pick(random, 1, 1, 2, 3, 6, 16),
                "keyint=" + pick(random, 1, 2, 5, 12, 16, 20, 20, 32, 50, 250, 250),
                "scenecut=" + pick(random, 0, 40, 90),
                "slices=" + pick(random, 1, 1, 2, 3),
                "weightp=" + pick(random, 0, 2),
                "cabac=" + pick(random, 0, 1),
                "aud=" + pick(random, 0, 0, 1),
                "crf=" + pick(random, 20, 45)));
        options.add(pick(random, "", "", "", "open-gop=1", "intra-refresh=1", "bluray-compat=1", "fake-interlaced=1"));
        return String.join(":", options).replaceFirst(":$", "");
    }

    /** A filter graph for a moving test card, or for a still scene. */
    static String source(Random random, String rate) {
        return pick(random, "testsrc2=", "testsrc2=", "testsrc2=", "mandelbrot=", "color=gray:") + "s=64x48:r=" + rate;
    }

    @SafeVarargs
    static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
