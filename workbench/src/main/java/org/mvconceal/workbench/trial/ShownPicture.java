package org.mvconceal.workbench.trial;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.workbench.external.ExternalVideo;
import org.mvconceal.workbench.results.Tally;

/**
 * What a trial shows at one frame of one view.
 *
 * @param output our decoder's picture. In a trial of another decoder it only tells the place, and what was lost
 * @param samples what is scored; null in a view that another decoder lacks
 * @param external how another decoder's picture came to stand here, or null for our own
 */
public record ShownPicture(
        OutputPicture output,
        @Nullable Picture samples,
        @Nullable Tally external) {
    static ShownPicture ours(OutputPicture output) {
        return new ShownPicture(output, output.picture(), null);
    }

    static ShownPicture theirs(OutputPicture guide, ExternalVideo video) throws IOException {
        return video.at(guide.view(), guide.frame())
                .map(picture -> new ShownPicture(guide, picture.samples(), picture.counts()))
                .orElseGet(() -> new ShownPicture(guide, null, new Tally()));
    }
}
