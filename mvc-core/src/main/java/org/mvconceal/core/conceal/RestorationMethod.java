package org.mvconceal.core.conceal;

import org.mvconceal.sequences.text.Spec;

/**
 * A named second stage. It is found and listed as a {@link ConcealmentMethod} is, and runs after the method that {@code
 * base=SPEC} names. That option comes last, since all that follows it is the other method's spec.
 */
public interface RestorationMethod extends ConcealmentMethod {
    /** A fresh restorer. Options that it does not read here are refused as unknown. */
    Restorer createRestorer(Spec spec);

    /** The method that conceals unless {@code base=} names another. */
    default String base() {
        return "fusion";
    }

    @Override
    default ConcealmentMethod.Scope scope() {
        return ConcealmentMethod.Scope.BOTH;
    }

    @Override
    default Concealer create(Spec spec) {
        throw spec.error(
                name() + " runs after another method, and is no half of a pair; write " + name() + ":base=BLOCK+FRAME");
    }
}
