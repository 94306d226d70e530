package org.mvconceal.workbench.python;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.masks.Scope;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.workbench.process.Dependencies;

/** The method {@code python}. It remembers the scripts that its specs have named, so that each is loaded once. */
public final class PythonMethod implements ConcealmentMethod {
    public static final String NAME = "python";
    public static final String DESCRIPTION =
            "Calls conceal(damaged) in your script; other options go to its setup(options)";
    public static final String OPTIONS =
            "file=FILE.py depends=FILE;FILE lookahead=0 timeout=" + PythonScript.DEFAULT_SECONDS;

    private static final int MOST_LOOK_AHEAD = 16;

    private final PythonPool pool;
    private final Methods starters;
    private final Map<String, PythonScript> scripts = new LinkedHashMap<>();

    /** A method whose scripts may start from the repair by any of {@code starters}. */
    public PythonMethod(PythonPool pool, Methods starters) {
        this.pool = pool;
        this.starters = starters;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return DESCRIPTION;
    }

    @Override
    public String options() {
        return OPTIONS;
    }

    @Override
    public Scope scope() {
        return Scope.BOTH;
    }

    @Override
    public synchronized Concealer create(Spec spec) {
        int lookAhead = spec.integer("lookahead", 0, 0, MOST_LOOK_AHEAD);
        PythonScript script = scripts.computeIfAbsent(
                spec.toString(), text -> new PythonScript(spec, "conceal", pool, Set.of("deblock")));
        spec.remaining(Set.of("deblock"));
        return new PythonConcealer(pool, script, starters, lookAhead);
    }

    /** The files of the scripts so far. */
    public synchronized List<Path> files() {
        return scripts.values().stream()
                .flatMap(script -> script.files().stream())
                .toList();
    }

    /** The same, and Python's version if there are any. */
    public synchronized Dependencies dependencies() {
        return scripts.values().stream().map(PythonScript::dependencies).reduce(Dependencies.NONE, Dependencies::and);
    }
}
