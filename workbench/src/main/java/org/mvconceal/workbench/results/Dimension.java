package org.mvconceal.workbench.results;

import java.util.Locale;

/** A way to split results. */
public enum Dimension {
    SEQUENCE,
    ENCODING,
    LOSS,
    METHOD,
    VIEW,
    LAYER;

    /** The name in experiment files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return name().charAt(0) + key().substring(1);
    }

    /** Whether it splits the pictures of one trial. */
    public boolean splitsTrials() {
        return this == VIEW || this == LAYER;
    }

    /** The trial's value; empty for a dimension that splits trials. */
    public String of(Trial trial) {
        return switch (this) {
            case SEQUENCE -> trial.condition().stream().sequence();
            case ENCODING -> trial.condition().stream().encoding();
            case LOSS -> trial.condition().loss();
            case METHOD -> trial.method().spec();
            case VIEW, LAYER -> "";
        };
    }

    String of(Trial trial, TrialResult.ViewScores part) {
        return splitsTrials() ? Integer.toString(this == VIEW ? part.view() : part.layer()) : of(trial);
    }
}
