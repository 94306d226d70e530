package org.mvconceal.workbench.robustness;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.container.Streams;

/** Decodes a stream that may be damaged, and checks what must hold for any input. */
final class CheckedDecode {
    private CheckedDecode() {}

    /** Returns the pictures per view, after checking that each view counts up from 0 and that all end together. */
    static int run(byte[] annexB, DecoderOptions options) throws IOException {
        Map<Integer, Integer> counts = new TreeMap<>();
        Decoder.decode(new PacketReader(Streams.of(annexB)), options, picture -> {
            if (picture.frame() != counts.merge(picture.view(), 1, Integer::sum) - 1) {
                throw new IllegalStateException("frame " + picture.frame() + " is out of turn: " + counts);
            }
        });
        if (Set.copyOf(counts.values()).size() != 1) {
            throw new IllegalStateException("the views have these numbers of pictures: " + counts);
        }
        return counts.values().iterator().next();
    }
}
