package org.mvconceal.core.structure;

/** A picture, by its view id and its frame number, which counts from 0 in display order. */
public record ViewFrame(int view, int frame) {
    @Override
    public String toString() {
        return "view " + view + " frame " + frame;
    }
}
