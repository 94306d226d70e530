package org.mvconceal.workbench.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.masks.Loss;
import org.mvconceal.sequences.Picture;
import org.mvconceal.workbench.cli.Version;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.results.Build;
import org.mvconceal.workbench.results.Contender;
import org.mvconceal.workbench.results.TrialDescription;
import org.mvconceal.workbench.results.TrialDescription.LossRecord;
import org.mvconceal.workbench.results.TrialDescription.StreamRecord;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.trial.Method;
import org.mvconceal.workbench.trial.Run;
import org.mvconceal.workbench.trial.Testbed;

/**
 * A trial before its stream is at hand.
 *
 * @param seed the seed as the user gave it; the run has the one that chooses the loss
 * @param key a hash of its inputs, loss, seed and method spec. Stored trials are found by it, so it must stay the same
 *     from build to build. Seeds that cannot change the loss share one.
 * @param build the code that would run it now
 */
record Job(Source source, Run run, int seed, String key, Build build) {
    /** A class from each module; the built-in methods are found by name. */
    private static final List<Class<?>> MODULES = List.of(Picture.class, Loss.class, Decoder.class, Job.class);

    /** The trials of a series: by loss, then seed, then method. */
    static List<Job> plan(Series series, Fingerprints fingerprints) {
        String stream = series.source().key(fingerprints);
        List<String> own =
                code(Stream.concat(MODULES.stream(), Method.parse("obma").providers().stream()), fingerprints);
        List<Build> builds = series.methods().stream()
                .map(method -> build(own, method, fingerprints))
                .toList();
        List<Job> jobs = new ArrayList<>();
        for (LossPlan loss : series.losses()) {
            String lossKey = Fingerprints.key(
                    loss.definition(),
                    fingerprints.of(loss.files()),
                    loss.scope().views(),
                    loss.scope().frames());
            for (int seed : series.seeds()) {
                int lossSeed = loss.isRandom() ? series.lossSeed(seed) : seed;
                for (int i = 0; i < builds.size(); i++) {
                    Method method = series.methods().get(i);
                    String key = Fingerprints.key(
                            stream,
                            lossKey,
                            loss.isRandom() ? lossSeed : "",
                            method.contender().spec());
                    jobs.add(new Job(series.source(), new Run(loss, lossSeed, method), seed, key, builds.get(i)));
                }
            }
        }
        return jobs;
    }

    private static Build build(List<String> own, Method method, Fingerprints fingerprints) {
        List<String> plugins = new ArrayList<>(code(method.providers().stream(), fingerprints));
        plugins.removeAll(own);
        return new Build(Version.number(), Fingerprints.key(own), plugins.isEmpty() ? "" : Fingerprints.key(plugins));
    }

    private static List<String> code(Stream<Class<?>> types, Fingerprints fingerprints) {
        return types.map(type -> fingerprints.ofCode(List.of(type)))
                .distinct()
                .sorted()
                .toList();
    }

    Contender method() {
        return run.method().contender();
    }

    TrialName name() {
        return new TrialName(source.sequence(), source.encoding(), run.loss().label(), method().spec(), seed);
    }

    LossRecord loss() {
        return new LossRecord(
                Objects.toString(run.loss().scope().views(), ""),
                Objects.toString(run.loss().scope().frames(), ""),
                run.seed());
    }

    /** The user's files that it reads. */
    List<Path> files() {
        return Stream.concat(source.files().stream(), run.loss().files().stream())
                .toList();
    }

    StreamRecord stream(Testbed testbed) {
        return new StreamRecord(
                testbed.reference(run.loss()),
                testbed.frames(),
                testbed.survey().kilobitsPerSecond(),
                testbed.aligned(),
                testbed.notes());
    }

    TrialDescription describe(Testbed testbed, Fingerprints fingerprints) {
        Map<String, String> inputs = new LinkedHashMap<>();
        files().forEach(file -> inputs.put(file.toString(), fingerprints.of(file)));
        return new TrialDescription(
                name(),
                build,
                inputs,
                source.encoderOptions(),
                loss(),
                method().delay(),
                method().usesLostInformation(),
                stream(testbed));
    }
}
