package org.mvconceal.core.conceal;

import java.util.List;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

/** A picture that follows the damaged one in decoding order, as far as it arrived. */
public interface UpcomingPicture {
    PictureId id();

    /** {@code UNKNOWN} if the whole picture is lost. */
    PictureType type();

    boolean isReference();

    /** The pictures in its reference lists. */
    List<PictureId> references();

    /**
     * Its statuses, types and vectors, without prediction: inter macroblocks hold their residual plus 128, and all
     * others hold 128.
     */
    DecodedPicture parse();

    /**
     * Decodes it on trial from the damaged picture as that stands now, and from trial decodes of the upcoming pictures
     * between them. Its own lost macroblocks stay lost and show a copy from a reference.
     */
    DecodedPicture reconstruct();

    /**
     * For the real decode too: where it predicts from the damaged picture, it uses the substitute instead, with vectors
     * scaled by picture distance. The substitute is a decoded picture, or an upcoming one that comes before this.
     */
    void redirect(PictureId substitute);

    /** For the real decode too: blocks with two predictions drop the one from the damaged picture. */
    void dropDamagedPrediction();
}
