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
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.text.Spelling;
import org.mvconceal.workbench.results.Contender;

/** A method spec, checked against the registry. */
public final class Method {
    /** The method of {@code decode} when none is named. */
    public static final String DEFAULT = "fusion";

    private final Methods registry;
    private final Contender contender;

    private Method(Methods registry, String spec) {
        this.registry = registry;
        contender = describe(registry, spec);
    }

    /** A bad spec is refused now. A plugin that throws does so again in its trials, which record it. */
    private static Contender describe(Methods registry, String spec) {
        try {
            Concealment concealment = registry.parse(spec);
            return new Contender(spec, concealment.delay(), concealment.usesLostInformation());
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            return new Contender(spec, 0, false);
        }
    }

    public static Method parse(String spec) {
        return new Method(Methods.load(), spec.strip());
    }

    /** The distinct methods in lists separated by commas. A comma before a digit is a decimal comma. */
    public static List<Method> parseAll(List<String> lists) {
        Methods registry = Methods.load();
        List<Method> methods = lists.stream()
                .flatMap(list -> Stream.of(list.split("(?<!\\d),|,(?!\\d)", -1)))
                .map(String::strip)
                .filter(spec -> !spec.isEmpty())
                .distinct()
                .map(spec -> new Method(registry, spec))
                .toList();
        if (methods.isEmpty()) {
            throw new InputException("no method is named; 'mvconceal methods' lists them");
        }
        return methods;
    }

    public Contender contender() {
        return contender;
    }

    public Concealment concealment() {
        return registry.parse(contender.spec());
    }

    /** The service classes behind the spec, the default halves included, by which its code can be found. */
    public List<Class<?>> providers() {
        Set<String> names = new HashSet<>(List.of("obma", "frame-copy"));
        Stream.of(contender.spec().split("\\+", -1)).forEach(half -> names.add(Spelling.fold(half.split(":", 2)[0])));
        Predicate<ConcealmentMethod> named = method -> names.contains(Spelling.fold(method.name()));
        List<Class<?>> providers = new ArrayList<>();
        registry.all().stream().filter(named).forEach(method -> providers.add(method.getClass()));
        for (MethodFamily family : ServiceLoader.load(MethodFamily.class)) {
            if (family.methods().stream().anyMatch(named)) {
                providers.add(family.getClass());
            }
        }
        return providers;
    }
}
