package org.mvconceal.workbench.results;

/**
 * A method as results name it.
 *
 * @param delay how many pictures it looks ahead
 */
public record MethodDescription(String spec, int delay, boolean usesLostInformation) {
    /** The spec, marked if the method sees what a receiver cannot. */
    public String label() {
        return usesLostInformation ? spec + " [uses lost information]" : spec;
    }
}
