package org.mvconceal.core.geometry;

/**
 * A named family of camera arrangements. To add one, implement this in a public class with a no-argument constructor
 * and name the class in {@code META-INF/services/org.mvconceal.core.geometry.Geometry}.
 */
public interface Geometry {
    /** What users type after {@code --geometry}, up to any colon; in lower case. */
    String name();

    /**
     * The views and their dependencies.
     *
     * @param argument what follows the colon, as {@code 3x3} in {@code grid:3x3}; empty without one
     * @param views how many views the caller has; a geometry whose size is fixed may ignore it
     * @throws org.mvconceal.sequences.InputException if the argument makes no sense
     */
    ViewLayout layout(String argument, int views);
}
