package org.mvconceal.workbench.trial;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.conceal.RestorationMethod;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.external.ExternalDecoder;
import org.mvconceal.workbench.external.ExternalVideo;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.results.MethodDescription;
import org.mvconceal.workbench.results.TrialName;

/** A method spec, checked against the registry; or another decoder, which results list as a method. */
public final class MethodSpec {
    /** The method of {@code decode} when none is named. */
    public static final String DEFAULT = "fusion";

    private final Methods registry;
    private final MethodDescription description;
    private final Supplier<Concealment> concealment;
    private final Supplier<Dependencies> dependencies;
    private final @Nullable ExternalDecoder decoder;

    private MethodSpec(
            Methods registry,
            MethodDescription description,
            Supplier<Concealment> concealment,
            Supplier<Dependencies> dependencies,
            @Nullable ExternalDecoder decoder) {
        this.registry = registry;
        this.description = description;
        this.concealment = concealment;
        this.dependencies = dependencies;
        this.decoder = decoder;
    }

    static MethodSpec of(Methods registry, String spec, Supplier<Dependencies> dependencies) {
        return new MethodSpec(registry, describe(registry, spec), () -> registry.parse(spec), dependencies, null);
    }

    static MethodSpec of(Methods registry, String spec, ExternalDecoder decoder) {
        return new MethodSpec(
                registry,
                new MethodDescription(spec, 0, false),
                () -> Methods.load().parse(ExternalVideo.GUIDE),
                decoder::dependencies,
                decoder);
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
        return of(Methods.load(), spec.strip(), () -> Dependencies.NONE);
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

    /** This method for one trial. It refuses a loss that it cannot meet. */
    public MethodSpec forTrial(TrialName name, LossPlan loss) {
        requireFit(loss);
        return decoder == null ? this : of(registry, description.spec(), decoder.forTrial(name, loss.isRandom()));
    }

    private void requireFit(LossPlan loss) {
        if (decoder != null && loss.loss() instanceof MaskLoss) {
            throw new InputException(description.spec() + " cannot meet " + loss.label() + ": another decoder reads a"
                    + " stream, and no stream can hold mask loss; use a slice, trace or frame loss");
        }
    }

    /** This method, with something shown each damaged picture before it is concealed. */
    public MethodSpec watchedBy(Consumer<DamagedPicture> watcher) {
        Supplier<Concealment> watched = () -> {
            Concealment plain = concealment.get();
            return new Concealment(
                    plain.name(),
                    () -> new WatchedConcealer(plain.newBlockConcealer(), watcher),
                    () -> new WatchedConcealer(plain.newFrameConcealer(), watcher));
        };
        return new MethodSpec(registry, description, watched, dependencies, decoder);
    }

    /** The files and tools that it runs. Asking may start Python, to learn its version. */
    public Dependencies dependencies() {
        return dependencies.get();
    }

    public Optional<ExternalDecoder> decoder() {
        return Optional.ofNullable(decoder);
    }

    public MethodDescription description() {
        return description;
    }

    /** What our decoder conceals with; beside another decoder, only to find what was lost. */
    public Concealment concealment() {
        return concealment.get();
    }

    /** How many instants a second stage holds; 0 without one. */
    public int window() {
        try {
            return description.delay() == 0
                    ? 0
                    : concealment().newRestorer().map(Restorer::window).orElse(0);
        } catch (RuntimeException | LinkageError e) {
            // A plugin that throws does so again in its trials, which record it.
            return 0;
        }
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
        if (decoder != null || window() > 0) {
            return description.spec();
        }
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
        names.addAll(namesIn(description.spec()));
        for (ConcealmentMethod method : registry.all()) {
            if (method instanceof RestorationMethod stage && names.contains(Spelling.fold(stage.name()))) {
                names.addAll(namesIn(stage.base()));
            }
        }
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

    private static List<String> namesIn(String spec) {
        return Stream.of(spec.split("(?i)\\+|:\\s*base\\s*=", -1))
                .map(part -> Spelling.fold(part.split(":", 2)[0]))
                .toList();
    }
}
