package org.mvconceal.workbench.results;

/** One decode of one stream with one loss, method and seed. */
public record Trial(Condition condition, MethodDescription method, int seed) {
    public String label() {
        return condition.label() + ", " + method.spec() + ", seed " + seed;
    }
}
