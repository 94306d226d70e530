package org.mvconceal.core.picture;

import org.jspecify.annotations.Nullable;

/**
 * Names a picture within one decode.
 *
 * @param view the view id
 * @param time the picture order count, made to run on across IDR pictures; only differences mean anything
 */
public record PictureId(int view, int time) {
    // Written out because the generated forms cost start-up time, and the decoder compares ids from its first picture.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PictureId id && id.view == view && id.time == time;
    }

    @Override
    public int hashCode() {
        return 1031 * time + view;
    }
}
