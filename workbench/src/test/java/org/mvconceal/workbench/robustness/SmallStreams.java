package org.mvconceal.workbench.robustness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;

/** Streams of the project's own scene, coded by its own encoder. */
final class SmallStreams {
    private SmallStreams() {}

    static List<byte[]> encode(EncoderSettings settings, int views, int frames, int width, int height) {
        List<List<Picture>> pictures = new Scene(1, Rig.row(views, 0.2), width, height).film(frames);
        try {
            return Units.read(Streams.of(Encoder.encode(settings, pictures)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Two views with a slice per row and hierarchical B pictures. */
    static List<byte[]> stereo(int frames) {
        return encode(new EncoderSettings().gop(Gop.hierarchical(4)).slicing(Slicing.rows(1)), 2, frames, 64, 48);
    }

    /** Between them: one to three views, both entropy coders, slice groups, cropping, and P and B pictures. */
    static List<List<byte[]>> varied() {
        EncoderSettings groups = new EncoderSettings().sliceGroups(EncoderSettings.SliceGroupMap.DISPERSED, 2);
        return List.of(
                stereo(9),
                encode(new EncoderSettings().cabac(false).gop(Gop.ibbp(2)), 3, 7, 48, 32),
                encode(groups.constrainedIntra(true).gop(Gop.ippp().withReferences(3)), 1, 20, 58, 42),
                encode(new EncoderSettings().qp(12).gop(Gop.ippp().withIntraPeriod(4)), 1, 9, 32, 32));
    }
}
