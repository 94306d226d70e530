package org.mvconceal.core.conceal;

import java.util.function.Function;
import org.mvconceal.sequences.text.Spec;

/** A named method. List the class in {@code META-INF/services} under this interface's name and it is found. */
public interface ConcealmentMethod {
    /** The damage that a method is for. */
    enum Scope {
        /** Pictures of which some macroblocks arrived. */
        BLOCKS,
        /** Pictures of which nothing arrived. */
        FRAMES,
        BOTH
    }

    /** In lower case, without ':', '+' or ','. */
    String name();

    /** One line for the list of methods. */
    String description();

    /** The options with their defaults, as the list of methods shows them. */
    default String options() {
        return "";
    }

    default Scope scope() {
        return Scope.BLOCKS;
    }

    /** A fresh concealer. Options that it does not read here are refused as unknown. */
    Concealer create(Spec spec);

    static ConcealmentMethod of(
            String name, Scope scope, String description, String options, Function<Spec, Concealer> factory) {
        return new ListedMethod(name, scope, description, options, factory);
    }
}
