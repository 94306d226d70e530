package org.mvconceal.workbench.metrics;

import java.util.List;
import java.util.function.Function;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.results.AddedMetric;

/**
 * A metric as a run has chosen it.
 *
 * @param providers the plugin's class, by which its code can be found; none for any other metric
 * @param meters makes a meter for a view with this frame rate
 */
public record MetricSpec(
        AddedMetric measure, Dependencies dependencies, List<Class<?>> providers, Function<FrameRate, Meter> meters) {}
