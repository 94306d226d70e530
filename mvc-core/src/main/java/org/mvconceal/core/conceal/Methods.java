package org.mvconceal.core.conceal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.Spelling;

/** The methods on a class path, and the parser of method specs. */
public final class Methods {
    private static final Pattern PAIR = Pattern.compile("\\+(?=\\s*\\p{L})");

    private final Map<String, ConcealmentMethod> byName = new LinkedHashMap<>();

    /** The methods that keep no pictures. */
    private final Set<ConcealmentMethod> forgetful = Collections.newSetFromMap(new IdentityHashMap<>());

    private Methods() {}

    /** The methods that the thread's context class loader offers. */
    public static Methods load() {
        return load(Thread.currentThread().getContextClassLoader());
    }

    public static Methods load(ClassLoader loader) {
        Methods methods = new Methods();
        try {
            for (MethodFamily family : ServiceLoader.load(MethodFamily.class, loader)) {
                for (ConcealmentMethod method : family.methods()) {
                    methods.add(method);
                    if (!family.keepsPictures()) {
                        methods.forgetful.add(method);
                    }
                }
            }
            for (ConcealmentMethod method : ServiceLoader.load(ConcealmentMethod.class, loader)) {
                methods.add(method);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a concealment method cannot be loaded: " + e.getMessage(), e);
        }
        return methods;
    }

    /** A plugin's method replaces a built-in one of the same name, so a new built-in never breaks a plugin. */
    private void add(ConcealmentMethod method) {
        byName.put(Spelling.fold(method.name()), method);
    }

    /** These methods and one more, which replaces any of its name. */
    public Methods with(ConcealmentMethod method) {
        Methods methods = new Methods();
        methods.byName.putAll(byName);
        methods.forgetful.addAll(forgetful);
        methods.add(method);
        return methods;
    }

    public List<ConcealmentMethod> all() {
        return List.copyOf(byName.values());
    }

    /**
     * Checks {@code NAME[:key=value...]} or {@code BLOCK+FRAME}; the half not named is obma or frame-copy. Every method
     * for blocks also takes {@code deblock=on}, which runs the loop filter over what it concealed. A {@link
     * RestorationMethod} takes {@code base=SPEC}.
     */
    public Concealment parse(String text) {
        String[] stages = text.split("(?i):\\s*base\\s*=", 2);
        if (byName.get(Spelling.fold(text.split(":", 2)[0])) instanceof RestorationMethod method
                && !PAIR.matcher(stages[0]).find()) {
            return restored(text, method, stages);
        }
        String[] halves = PAIR.split(text, -1);
        if (halves.length > 2) {
            throw new InputException("'" + text + "' names more than two methods; write BLOCK+FRAME");
        }
        if (halves.length == 2) {
            return paired(text, halves[0], halves[1]);
        }
        Scope scope = find(text).scope();
        return paired(text, scope == Scope.FRAMES ? "obma" : text, scope == Scope.BLOCKS ? "frame-copy" : text);
    }

    private Concealment paired(String text, String blocks, String frames) {
        return new Concealment(
                text,
                half(blocks, Scope.BLOCKS),
                half(frames, Scope.FRAMES),
                !forgetful.contains(find(blocks)) || !forgetful.contains(find(frames)));
    }

    private Concealment restored(String text, RestorationMethod method, String[] stages) {
        if (stages.length == 2 && stages[1].isBlank()) {
            throw Spec.parse(text).error("base needs a value, as in base=obma");
        }
        Concealment base = parse(stages.length == 2 ? stages[1].strip() : method.base());
        if (base.newRestorer().isPresent()) {
            throw new InputException("'" + text + "' has two second stages; its base must be a concealment method");
        }
        return new Concealment(text, base, () -> {
            Spec spec = Spec.parse(stages[0]);
            Restorer restorer = method.createRestorer(spec);
            if (spec.has("base")) {
                throw spec.error("base needs a value, as in base=obma");
            }
            spec.rejectUnused();
            return restorer;
        });
    }

    private Supplier<Concealer> half(String text, Scope wanted) {
        ConcealmentMethod method = find(text);
        if (method.scope() != wanted && method.scope() != Scope.BOTH) {
            String does = wanted == Scope.BLOCKS ? "whole pictures, not blocks" : "blocks, not whole pictures";
            throw new InputException("'" + method.name() + "' conceals " + does + "; write BLOCK+FRAME");
        }
        return () -> {
            Spec spec = Spec.parse(text);
            Concealer concealer = method.create(spec);
            // A plugin that has an option of this name keeps its own meaning of it.
            boolean deblock = method.scope() != Scope.FRAMES && !spec.wasAsked("deblock") && spec.flag("deblock");
            spec.rejectUnused();
            return deblock ? new DeblockedConcealer(concealer) : concealer;
        };
    }

    private ConcealmentMethod find(String text) {
        String name = Spelling.fold(Spec.parse(text).name());
        ConcealmentMethod method = byName.get(name);
        if (method == null) {
            throw new InputException(Spelling.unknown("method", name, byName.keySet()));
        }
        return method;
    }
}
