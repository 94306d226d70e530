package org.mvconceal.workbench.results;

/** The column of a metric that a run has chosen: the mean of the values that its pictures have. */
public record AddedMetric(String column, Better better, boolean isPerPicture) implements Measure {
    private static final int DECIMALS = 4;

    @Override
    public String title() {
        return column;
    }

    @Override
    public int decimals() {
        return DECIMALS;
    }

    @Override
    public double of(Tally tally) {
        return tally.mean(column);
    }
}
