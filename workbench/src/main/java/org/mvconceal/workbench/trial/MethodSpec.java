package org.mvconceal.workbench.trial;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.results.MethodDescription;

/** A method spec, checked against the registry. */
public final class MethodSpec {
    /** The method of {@code decode} when none is named. */
    public static final String DEFAULT = "fusion";

    private final Methods registry;
    private final MethodDescription description;

    private MethodSpec(Methods registry, String spec) {
        this.registry = registry;
        description = describe(registry, spec);
    }

    /** A bad spec is refused now. A plugin that throws does so again in its trials, which record it. */
    private static MethodDescription describe(Methods registry, String spec) {
        try {
            Concealment concealment = registry.parse(spec);
            return new MethodDescription(spec, concealment.delay(), concealment.usesLostInformation());
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            return new MethodDescription(spec, 0, false);
        }
    }

    public static MethodSpec parse(String spec) {
        return new MethodSpec(Methods.load(), spec.strip());
    }

    /** The distinct specs in lists separated by commas. A comma before a digit is a decimal comma. */
    public static List<String> split(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split("(?<!\\d),|,(?!\\d)", -1)))
                .map(String::strip)
                .filter(spec -> !spec.isEmpty())
                .distinct()
                .toList();
    }

    /** The distinct methods in lists separated by commas. */
    public static List<MethodSpec> parseAll(Methods registry, List<String> lists) {
        List<MethodSpec> methods = split(lists).stream()
                .map(spec -> new MethodSpec(registry, spec))
                .toList();
        if (methods.isEmpty()) {
            throw new InputException("no method is named; 'mvconceal methods' lists them");
        }
        return methods;
    }

    public MethodDescription description() {
        return description;
    }

    public Concealment concealment() {
        return registry.parse(description.spec());
    }

    /** The spec of what conceals the lost blocks of a picture. */
    public String forBlocks() {
        return half(0, Scope.FRAMES, "obma");
    }

    /** The spec of what conceals a lost picture. */
    public String forPictures() {
        return half(1, Scope.BLOCKS, "frame-copy");
    }

    private String half(int index, Scope unable, String standIn) {
        String[] halves = description.spec().split("\\+(?=\\s*\\p{L})", -1);
        if (halves.length == 2) {
            return halves[index].strip();
        }
        String name = Spelling.fold(Spec.parse(halves[0]).name());
        boolean lacking = registry.all().stream()
                .anyMatch(method -> Spelling.fold(method.name()).equals(name) && method.scope() == unable);
        return lacking ? standIn : halves[0];
    }

    /**
     * The service classes behind the spec, the default halves included, by which its code can be found. A method that a
     * program hands in as an object has none, and its code may be in no file.
     */
    public List<Class<?>> providers() {
        Set<String> names = new HashSet<>(List.of("obma", "frame-copy"));
        Stream.of(description.spec().split("\\+", -1)).forEach(half -> names.add(Spelling.fold(half.split(":", 2)[0])));
        Predicate<ConcealmentMethod> named = method -> names.contains(Spelling.fold(method.name()));
        List<Class<?>> providers = new ArrayList<>();
        Methods.load().all().stream().filter(named).forEach(method -> providers.add(method.getClass()));
        for (MethodFamily family : ServiceLoader.load(MethodFamily.class)) {
            if (family.methods().stream().anyMatch(named)) {
                providers.add(family.getClass());
            }
        }
        return providers;
    }
}
