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
import org.mvconceal.sequences.synthetic.InterlacedStream;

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

    /**
     * Between them: one to three views, both entropy coders, slice groups, cropping, P and B pictures, data partitions,
     * field pictures and MBAFF.
     */
    static List<List<byte[]>> varied() {
        EncoderSettings groups = new EncoderSettings().sliceGroups(EncoderSettings.SliceGroupMap.DISPERSED, 2);
        return List.of(
                stereo(9),
                encode(new EncoderSettings().cabac(false).gop(Gop.ibbp(2)), 3, 7, 48, 32),
                encode(groups.constrainedIntra(true).gop(Gop.ippp().withReferences(3)), 1, 20, 58, 42),
                encode(new EncoderSettings().qp(12).gop(Gop.ippp().withIntraPeriod(4)), 1, 9, 32, 32),
                encode(
                        new EncoderSettings()
                                .dataPartitions(true)
                                .slicing(Slicing.rows(1))
                                .gop(Gop.ibbp(1)),
                        1,
                        9,
                        48,
                        32),
                interlaced(false),
                interlaced(true));
    }

    private static List<byte[]> interlaced(boolean adaptive) {
        InterlacedStream stream = new InterlacedStream(1);
        stream.frames = 7;
        stream.bFrames = 2;
        stream.fieldShare = 0.6;
        stream.mbaff = true;
        stream.adaptive = adaptive;
        stream.temporalDirect = !adaptive;
        return stream.units().stream().map(InterlacedStream.Unit::bytes).toList();
    }
}
