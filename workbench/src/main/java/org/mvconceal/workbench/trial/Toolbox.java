package org.mvconceal.workbench.trial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.quality.QualityMetric;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.external.DecoderCommand;
import org.mvconceal.workbench.external.ExternalDecoder;
import org.mvconceal.workbench.metrics.MetricSpec;
import org.mvconceal.workbench.metrics.MetricSpecs;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.python.PythonMethod;
import org.mvconceal.workbench.python.PythonPool;

/** Reads the methods and metrics of one run, and owns the Python workers that they share. */
public final class Toolbox implements AutoCloseable {
    private final Launcher launcher;
    private final PythonPool concealing;
    /** Metrics see the original, so they never share a process with a method. */
    private final PythonPool measuring;

    private final Map<String, ExternalDecoder> decoders = new LinkedHashMap<>();
    private final Map<String, MethodSpec> methods = new HashMap<>();
    private final List<PythonMethod> scripted = new ArrayList<>();

    /** Each of its two pools has at most as many workers as there are threads. */
    public Toolbox(Launcher launcher, int threads) {
        this.launcher = launcher;
        concealing = new PythonPool(launcher, threads);
        measuring = new PythonPool(launcher, threads);
    }

    public Launcher launcher() {
        return launcher;
    }

    /** Lets specs name another decoder. */
    public void define(String name, ExternalDecoder decoder) {
        if (!name.matches("\\p{L}[\\p{L}\\p{N}._-]*")) {
            throw new InputException(
                    Spelling.quote(name) + " cannot name a decoder; use letters, digits, '.', '_' and '-'");
        }
        String folded = Spelling.fold(name);
        if (has(Methods.load(), folded)
                || folded.equals(PythonMethod.NAME)
                || decoders.putIfAbsent(folded, decoder) != null) {
            throw new InputException("there is a method " + Spelling.quote(name) + " already");
        }
    }

    private static boolean has(Methods registry, String name) {
        return registry.all().stream()
                .anyMatch(method -> Spelling.fold(method.name()).equals(name));
    }

    /** The distinct methods in lists separated by commas. */
    public List<MethodSpec> methods(Methods registry, List<String> lists) {
        List<MethodSpec> named = MethodSpec.split(lists).stream()
                .map(spec -> methods.computeIfAbsent(spec, text -> read(registry, text)))
                .toList();
        if (named.isEmpty()) {
            throw new InputException("no method is named; 'mvconceal methods' lists them");
        }
        return named;
    }

    private MethodSpec read(Methods registry, String text) {
        Spec spec = Spec.parse(text);
        ExternalDecoder defined = decoders.get(spec.name());
        if (defined != null) {
            spec.rejectUnused();
            return MethodSpec.of(registry, text, defined);
        }
        if (spec.name().equals(DecoderCommand.FFMPEG) && !has(registry, spec.name())) {
            return MethodSpec.of(registry, text, DecoderCommand.ffmpeg(spec, launcher));
        }
        return inTheLoop(registry, text);
    }

    /** A method that conceals in our decoder. A plugin's method replaces {@code python} as it would any other. */
    public MethodSpec inTheLoop(Methods registry, String text) {
        PythonMethod python = new PythonMethod(concealing, registry);
        scripted.add(python);
        Methods all = has(registry, PythonMethod.NAME) ? registry : registry.with(python);
        for (String name : Stream.concat(Stream.of(DecoderCommand.FFMPEG), decoders.keySet().stream())
                .toList()) {
            all = has(all, name) ? all : all.with(refusing(name));
        }
        return MethodSpec.of(all, text.strip(), python::dependencies);
    }

    /** Stands for another decoder among the methods, so that its name is suggested, and its misuse explained. */
    private static ConcealmentMethod refusing(String name) {
        return ConcealmentMethod.of(name, ConcealmentMethod.Scope.BOTH, "", "", spec -> {
            throw new InputException(name + " is another decoder; it stands alone, and only in compare and sweep");
        });
    }

    /** The files that its Python methods read. Unlike their dependencies, these are known before Python has started. */
    public List<Path> scriptFiles() {
        return scripted.stream().flatMap(python -> python.files().stream()).toList();
    }

    /** The metrics of these specs, which may name those of {@code own}. */
    public List<MetricSpec> metrics(List<String> specs, List<QualityMetric> own) {
        return specs.isEmpty() ? List.of() : new MetricSpecs(launcher, measuring, own).parseAll(specs);
    }

    @Override
    public void close() {
        concealing.close();
        measuring.close();
    }
}
