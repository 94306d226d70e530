package org.mvconceal.core.picture;

import org.jspecify.annotations.Nullable;

/**
 * Names a picture within one decode.
 *
 * @param view the view id
 * @param time the picture order count, made to run on across IDR pictures; only differences mean anything. A
 *     frame has the time of its earlier field. Where both fields have one count, the second is given one more.
 * @param structure tells a frame and its two fields apart, however the frame was coded
 */
public record PictureId(int view, int time, PictureStructure structure) {
    /** Names a frame. */
    public PictureId(int view, int time) {
        this(view, time, PictureStructure.FRAME);
    }
    // Written out because the generated forms cost start-up time, and the decoder compares ids from its first picture.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PictureId id && id.view == view && id.time == time && id.structure == structure;
    }

    @Override
    public int hashCode() {
        return 1031 * time + view;
    }
}
