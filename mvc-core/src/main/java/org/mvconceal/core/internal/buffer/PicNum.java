package org.mvconceal.core.internal.buffer;

import org.mvconceal.core.picture.PictureStructure;

/**
 * A PicNum or a LongTermPicNum (8.2.4.1), taken apart into the number of a frame and which of its pictures is meant.
 */
record PicNum(int frame, PictureStructure structure) {
    /** CurrPicNum. */
    static int current(int frameNum, PictureStructure structure) {
        return structure.isField() ? 2 * frameNum + 1 : frameNum;
    }

    /** What a number means to a picture of that structure. */
    static PicNum of(int number, PictureStructure current) {
        return current.isField()
                ? new PicNum(number >> 1, (number & 1) == 1 ? current : current.opposite())
                : new PicNum(number, current);
    }
}
