package org.mvconceal.workbench.loss;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.masks.Grid;
import org.mvconceal.masks.Site;
import org.mvconceal.sequences.Plane;
import org.mvconceal.workbench.input.PictureReader;
import org.mvconceal.workbench.input.StreamFiles;

/** Weights of 1 inside a kind of region and 0 outside, from an error-free decode that runs on demand. */
public final class RegionWeights implements Closeable {
    private final StreamFiles stream;
    private final Region region;
    private final Map<Integer, List<BitSet>> found = new HashMap<>();
    private final Map<Integer, Plane> previous = new HashMap<>();
    private @Nullable PictureReader reader;

    /** Opens nothing yet. */
    public RegionWeights(StreamFiles stream, Region region) {
        this.stream = stream;
        this.region = region;
    }

    synchronized double[] of(Site site, Grid grid) {
        List<BitSet> frames = found.computeIfAbsent(site.view(), view -> new ArrayList<>());
        boolean more = true;
        while (more && frames.size() <= site.frame()) {
            more = classifyNext();
        }
        BitSet inside = more ? frames.get(site.frame()) : new BitSet();
        return IntStream.range(0, grid.size())
                .mapToDouble(address -> inside.get(address) ? 1 : 0)
                .toArray();
    }

    private boolean classifyNext() {
        try {
            if (reader == null) {
                reader = new PictureReader(stream, new DecoderOptions());
            }
            OutputPicture picture = reader.next();
            if (picture != null) {
                Plane luma = picture.decoded().samples().luma();
                Plane before = previous.put(picture.view(), luma);
                found.computeIfAbsent(picture.view(), view -> new ArrayList<>())
                        .add(region.find(luma, before == null ? luma : before));
            }
            return picture != null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (reader != null) {
            reader.close();
        }
    }
}
