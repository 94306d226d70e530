package org.mvconceal.workbench.loss;

import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.mvconceal.masks.WeightedMask;
import org.mvconceal.workbench.input.StreamFiles;

/** Opens links over one stream. They share what must be learnt about it, its regions. */
public final class Links implements Closeable {
    private final StreamFiles stream;
    private final Map<Region, RegionWeights> regions = new EnumMap<>(Region.class);

    public Links(StreamFiles stream) {
        this.stream = stream;
    }

    public Link open(LossPlan plan, long seed) {
        Region region = plan.region();
        return new Link(
                plan,
                region == null
                        ? plan.loss()
                        : new WeightedMask(
                                plan.rate(),
                                regions.computeIfAbsent(region, kind -> new RegionWeights(stream, kind))::of),
                seed);
    }

    @Override
    public void close() throws IOException {
        for (RegionWeights weights : regions.values()) {
            weights.close();
        }
    }
}
