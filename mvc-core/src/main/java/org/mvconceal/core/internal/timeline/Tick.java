package org.mvconceal.core.internal.timeline;

import org.jspecify.annotations.Nullable;

/**
 * A picture's place on the container's clock. Between two ticks of one segment lie exactly as many pictures as their
 * indices say.
 *
 * @param missingBefore the pictures that are missing just before it on screen
 * @param missingNear the pictures that are missing close enough to lie next to it in decoding order
 * @param pocStep the picture order count of one tick; zero where the counts are not coded or do not follow the clock
 * @param spliced whether frame_num jumps here although the clock leaves no room for a loss
 */
public record Tick(int segment, long index, int missingBefore, int missingNear, int pocStep, boolean spliced) {
    /** The tick so many pictures earlier, for a lost picture. */
    Tick back(int pictures) {
        return new Tick(segment, index - pictures, 0, missingNear, pocStep, false);
    }

    /** Whether there are two ticks, and they lie in one segment. */
    static boolean areComparable(@Nullable Tick a, @Nullable Tick b) {
        return a != null && b != null && a.segment == b.segment;
    }

    /** How many periods one tick lies after another; zero unless they are comparable. */
    static long between(@Nullable Tick from, @Nullable Tick to) {
        return from == null || to == null || !areComparable(from, to) ? 0 : to.index - from.index;
    }
}
