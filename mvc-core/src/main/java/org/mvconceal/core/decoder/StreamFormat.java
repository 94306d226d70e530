package org.mvconceal.core.decoder;

import org.mvconceal.core.internal.syntax.Pps;
import org.mvconceal.core.internal.syntax.Sps;

/**
 * What the parameter sets say of a view's pictures.
 *
 * @param profile profile_idc
 * @param level level_idc, ten times the level
 * @param left with {@code top}, {@code width} and {@code height}: the output window in the coded picture
 * @param frameRate pictures a second, or zero if the stream does not say
 */
public record StreamFormat(
        int profile,
        int level,
        int left,
        int top,
        int width,
        int height,
        int widthMbs,
        int heightMbs,
        double frameRate,
        boolean cabac,
        int sliceGroups) {
    static StreamFormat of(Sps sps, Pps pps) {
        Sps.Crop crop = sps.crop();
        return new StreamFormat(
                sps.profile(),
                sps.level(),
                crop.x(),
                crop.y(),
                crop.width(),
                crop.height(),
                sps.widthMbs(),
                sps.heightMbs(),
                sps.frameRate(),
                pps.cabac(),
                pps.groups().count());
    }
}
