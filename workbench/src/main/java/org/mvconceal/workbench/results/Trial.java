package org.mvconceal.workbench.results;

/**
 * One decode of one stream with one loss, method and seed.
 *
 * @param pairingKey a hash of its inputs, encoder options, loss and seed, which all methods share; empty if unknown
 */
public record Trial(Condition condition, MethodDescription method, int seed, String pairingKey) {
    public String label() {
        return condition.label() + ", " + method.spec() + ", seed " + seed;
    }

    Trial by(MethodDescription other) {
        return new Trial(condition, other, seed, pairingKey);
    }
}
