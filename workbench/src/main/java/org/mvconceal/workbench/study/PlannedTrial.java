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
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.results.Build;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.TrialDescription;
import org.mvconceal.workbench.results.TrialDescription.LossRecord;
import org.mvconceal.workbench.results.TrialDescription.StreamRecord;
import org.mvconceal.workbench.results.TrialName;
import org.mvconceal.workbench.trial.MethodSpec;
import org.mvconceal.workbench.trial.TrialRunner;
import org.mvconceal.workbench.trial.TrialSettings;

/**
 * A trial before its stream is at hand.
 *
 * @param seed the seed as the user gave it; the settings have the one that chooses the loss
 * @param key a hash of its inputs, loss, seed and method spec, and of any metrics, scripts and tools. Stored trials are
 *     found by it, so it must stay the same from build to build.
 *     Seeds that cannot change the loss share one.
 * @param pairingKey the part of that hash which does not depend on the method or the metrics
 * @param build the code that would run it now
 */
record PlannedTrial(
        StreamSource source,
        TrialSettings settings,
        List<MetricSpec> metrics,
        int seed,
        String key,
        String pairingKey,
        Build build) {
    /** A class from each module; the built-in methods are found by name. */
    private static final List<Class<?>> MODULES = List.of(Picture.class, Loss.class, Decoder.class, PlannedTrial.class);

    /** The trials of a grid: by loss, then seed, then method. */
    static List<PlannedTrial> plan(TrialGrid grid, Fingerprints fingerprints) {
        String stream = grid.source().key(fingerprints);
        List<String> own =
                code(Stream.concat(MODULES.stream(), MethodSpec.parse("obma").providers().stream()), fingerprints);
        List<Build> builds = grid.methods().stream()
                .map(method -> build(own, method, fingerprints))
                .toList();
        List<String> metrics = grid.metrics().stream()
                .map(metric -> Fingerprints.key(
                        key(metric.dependencies(), fingerprints), fingerprints.ofCode(metric.providers())))
                .sorted()
                .toList();
        List<PlannedTrial> plan = new ArrayList<>();
        for (LossPlan loss : grid.losses()) {
            String lossKey = Fingerprints.key(
                    loss.definition(),
                    fingerprints.of(loss.files()),
                    loss.scope().views(),
                    loss.scope().frames());
            for (int seed : grid.seeds()) {
                int lossSeed = loss.isRandom() ? grid.lossSeed(seed) : seed;
                String pairingKey = Fingerprints.key(stream, lossKey, loss.isRandom() ? lossSeed : "");
                for (int i = 0; i < builds.size(); i++) {
                    String spec = grid.methods().get(i).description().spec();
                    TrialName name = new TrialName(
                            grid.source().sequence(), grid.source().encoding(), loss.label(), spec, seed);
                    MethodSpec method = grid.methods().get(i).forTrial(name, loss);
                    String key = Fingerprints.key(stream, lossKey, loss.isRandom() ? lossSeed : "", spec);
                    Dependencies dependencies = method.dependencies();
                    if (!metrics.isEmpty() || !dependencies.equals(Dependencies.NONE)) {
                        key = Fingerprints.key(key, key(dependencies, fingerprints), metrics);
                    }
                    plan.add(new PlannedTrial(
                            grid.source(),
                            new TrialSettings(loss, lossSeed, method),
                            grid.metrics(),
                            seed,
                            key,
                            pairingKey,
                            builds.get(i)));
                }
            }
        }
        return plan;
    }

    private static String key(Dependencies dependencies, Fingerprints fingerprints) {
        return Fingerprints.key(fingerprints.of(dependencies.files()), dependencies.tools(), dependencies.settings());
    }

    private static Build build(List<String> own, MethodSpec method, Fingerprints fingerprints) {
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

    MethodDescription method() {
        return settings.method().description();
    }

    TrialName name() {
        return new TrialName(
                source.sequence(), source.encoding(), settings.loss().label(), method().spec(), seed);
    }

    LossRecord loss() {
        return new LossRecord(
                Objects.toString(settings.loss().scope().views(), ""),
                Objects.toString(settings.loss().scope().frames(), ""),
                settings.seed());
    }

    /** What its method and its metrics rest on. */
    Dependencies dependencies() {
        return metrics.stream()
                .map(MetricSpec::dependencies)
                .reduce(settings.method().dependencies(), Dependencies::and);
    }

    /** The user's files that it reads. */
    List<Path> files() {
        return Stream.of(source.files(), settings.loss().files(), dependencies().files())
                .flatMap(List::stream)
                .toList();
    }

    StreamRecord stream(TrialRunner runner) {
        return new StreamRecord(
                runner.reference(settings.loss()),
                runner.frames(),
                runner.summary().kilobitsPerSecond(),
                runner.aligned(),
                runner.notes());
    }

    TrialDescription describe(TrialRunner runner, Fingerprints fingerprints) {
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
                stream(runner),
                dependencies().tools(),
                metrics.stream().map(metric -> metric.measure().column()).toList());
    }
}
