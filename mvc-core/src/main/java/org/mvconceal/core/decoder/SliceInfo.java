package org.mvconceal.core.decoder;

import org.mvconceal.core.picture.PictureType;

/**
 * What the sender knows of a slice.
 *
 * @param view the view id
 * @param frame the picture's position in display order, from 0
 * @param accessUnit the picture's position in decoding order, from 0
 * @param layer the temporal layer, as the order of decoding shows it
 */
public record SliceInfo(
        int view,
        int frame,
        int accessUnit,
        int layer,
        PictureType type,
        boolean idr,
        boolean reference,
        boolean redundant,
        StreamFormat format) {}
