package org.mvconceal.workbench.study;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mvconceal.masks.Scope;
import org.mvconceal.workbench.align.AlignMode;

/**
 * The options of {@code compare} that the public {@code Comparison} leaves at their defaults.
 *
 * @param name the sequence's name in the results, or null for the file's
 * @param rtpStream with {@code sdp} and {@code timestamps}, as in {@code StreamFiles}
 * @param geometry a name or file that gives the camera positions, or empty
 * @param scope the views and frames of a loss that does not give its own
 */
public record StreamOptions(
        @Nullable String name,
        int rtpStream,
        @Nullable Path sdp,
        boolean timestamps,
        String geometry,
        AlignMode alignMode,
        Scope scope) {
    public static final StreamOptions DEFAULT =
            new StreamOptions(null, 0, null, true, "", AlignMode.AUTO, Scope.DEFAULT);
}
