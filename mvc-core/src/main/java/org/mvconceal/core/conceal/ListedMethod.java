package org.mvconceal.core.conceal;

import java.util.function.Function;
import org.mvconceal.sequences.text.Spec;

/** A method given by its parts. */
record ListedMethod(String name, Scope scope, String description, String options, Function<Spec, Concealer> factory)
        implements ConcealmentMethod {
    @Override
    public Concealer create(Spec spec) {
        return factory.apply(spec);
    }
}
