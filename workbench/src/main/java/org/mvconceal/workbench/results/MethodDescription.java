package org.mvconceal.workbench.results;

/**
 * A method as results name it.
 *
 * @param delay how many pictures it looks ahead
 */
public record MethodDescription(String spec, int delay, boolean usesLostInformation) {
    /** Follows the name of a method that sees what a receiver cannot. */
    public static final String MARK = " [uses lost information]";

    /** The spec, marked if the method sees what a receiver cannot. */
    public String label() {
        return DisplayNames.NONE.of(this);
    }
}
