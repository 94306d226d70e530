package org.mvconceal.masks;

import org.jspecify.annotations.Nullable;

/**
 * The pictures that a loss may touch.
 *
 * @param views view ids, or null for all
 * @param frames display frames, or null for all but the first access unit
 */
public record Scope(@Nullable Ranges views, @Nullable Ranges frames) {
    public static final Scope DEFAULT = new Scope(null, null);

    /** Whether the loss may touch the picture. A loss that names its frames may name the first. */
    public boolean covers(Loss loss, Site site) {
        return (views == null || views.contains(site.view()))
                && (frames == null ? site.accessUnit() > 0 || loss.namesFrames() : frames.contains(site.frame()));
    }
}
