package org.mvconceal.workbench.results;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mvconceal.workbench.results.StreamDescription.Aligned;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;

/**
 * What a stored trial says of itself. It is stored as JSON, so the names here and in the records that it holds are part
 * of the results' format.
 *
 * @param inputs the SHA-256 of each file that it read, by the file's name
 * @param encoderOptions how its stream was made; empty for a stream that was given
 * @param delay how many pictures the method looks ahead
 * @param tools the versions of the other programs that its method and metrics ran
 * @param metrics the columns of its added metrics
 */
public record TrialDescription(
        TrialName name,
        Build build,
        Map<String, String> inputs,
        String encoderOptions,
        LossRecord loss,
        int delay,
        boolean usesLostInformation,
        StreamRecord stream,
        List<String> tools,
        List<String> metrics) {
    /**
     * What the loss's name leaves out.
     *
     * @param views with {@code frames}, what it is narrowed to, or empty
     * @param seed what chose its pattern
     */
    public record LossRecord(String views, String frames, int seed) {
        public LossRecord {
            Stream.of(views, frames).forEach(Objects::requireNonNull);
        }
    }

    /** What was found out about the stream and its originals, with the warnings about them. */
    public record StreamRecord(
            ScoredAgainst reference, int frames, double kilobitsPerSecond, Aligned aligned, List<String> warnings) {
        public StreamRecord {
            Stream.of(reference, aligned, warnings).forEach(Objects::requireNonNull);
        }
    }

    public TrialDescription {
        Stream.of(name, build, inputs, encoderOptions, loss, stream).forEach(Objects::requireNonNull);
        // Earlier builds stored neither.
        tools = Objects.requireNonNullElse(tools, List.of());
        metrics = Objects.requireNonNullElse(metrics, List.of());
    }
}
