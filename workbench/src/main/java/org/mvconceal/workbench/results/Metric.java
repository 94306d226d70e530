package org.mvconceal.workbench.results;

import java.util.Locale;
import org.mvconceal.workbench.results.Tally.Sum;

/**
 * A score or count that all results report. Its name in lower case is its column; NaN means that it does not apply. New
 * ones go at the end.
 */
public enum Metric implements Measure {
    PSNR_Y("PSNR-Y (dB)", 2),
    PSNR_Y_POOLED("Pooled PSNR-Y (dB)", 2),
    PSNR_Y_LOST("Lost-area PSNR-Y (dB)", 2),
    PSNR_U("PSNR-U (dB)", 2),
    PSNR_V("PSNR-V (dB)", 2),
    SSIM_Y("SSIM", 4),
    PSNR_Y_ERROR_FREE("Error-free PSNR-Y (dB)", 2),
    PICTURES("Pictures", 0),
    LOST_MBS("Lost MBs", 0),
    LOST_PERCENT("Lost (%)", 1),
    SPATIAL_PERCENT("Spatial (%)", 1),
    TEMPORAL_PERCENT("Temporal (%)", 1),
    INTER_VIEW_PERCENT("Inter-view (%)", 1),
    CANDIDATES_PER_MB("Candidates per MB", 1),
    FALLBACKS("Fallbacks", 0),
    CONCEAL_MS_PER_PICTURE("Time (ms/picture)", 2),
    DELAY("Delay (pictures)", 0),
    STREAM_KBPS("Bitrate (kbit/s)", 1),
    DROPPED_PICTURES("Dropped pictures", 0),
    SPREAD_ERROR_PERCENT("Error in received blocks (%)", 1);

    private final String title;
    private final int decimals;

    Metric(String title, int decimals) {
        this.title = title;
        this.decimals = decimals;
    }

    @Override
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String shortTitle() {
        return switch (this) {
            case PSNR_Y_POOLED -> "Pooled PSNR (dB)";
            case PSNR_Y_LOST -> "Lost-area PSNR (dB)";
            case PSNR_Y_ERROR_FREE -> "Error-free PSNR (dB)";
            case CANDIDATES_PER_MB -> "Cand. per MB";
            case CONCEAL_MS_PER_PICTURE -> "Time (ms/pic.)";
            case DELAY -> "Delay (pic.)";
            case SPREAD_ERROR_PERCENT -> "Spread error (%)";
            default -> title;
        };
    }

    @Override
    public int decimals() {
        return decimals;
    }

    @Override
    public Better better() {
        return switch (this) {
            case PSNR_Y, PSNR_Y_POOLED, PSNR_Y_LOST, PSNR_U, PSNR_V, SSIM_Y -> Better.HIGHER;
            default -> Better.NEITHER;
        };
    }

    /** Whether this tells how a method went about its work, which another decoder keeps to itself. */
    private boolean describesConcealment() {
        return compareTo(SPATIAL_PERCENT) >= 0 && compareTo(DELAY) <= 0;
    }

    /** Whether this belongs to the trial, and is the same for all its pictures. */
    boolean describesTrial() {
        return this == DELAY || this == STREAM_KBPS;
    }

    @Override
    public double of(Trial trial, Tally tally) {
        if (tally.get(Sum.EXTERNAL) > 0 && describesConcealment()) {
            return Double.NaN;
        }
        return switch (this) {
            case DELAY -> trial.method().delay();
            case STREAM_KBPS -> trial.condition().stream().kilobitsPerSecond();
            default -> of(tally);
        };
    }

    /** The value over some pictures; NaN for what only a trial has. */
    @Override
    public double of(Tally tally) {
        return switch (this) {
            case PSNR_Y -> tally.per(Sum.PSNR_Y, Sum.SCORED);
            case PSNR_Y_POOLED -> tally.pooledPsnr(Sum.SQUARED_ERROR, Sum.SAMPLES);
            case PSNR_Y_LOST -> tally.pooledPsnr(Sum.LOST_SQUARED_ERROR, Sum.LOST_SAMPLES);
            case PSNR_U -> tally.per(Sum.PSNR_U, Sum.SCORED);
            case PSNR_V -> tally.per(Sum.PSNR_V, Sum.SCORED);
            case SSIM_Y -> tally.per(Sum.SSIM_Y, Sum.SCORED);
            case PSNR_Y_ERROR_FREE -> tally.per(Sum.ERROR_FREE_PSNR_Y, Sum.ERROR_FREE_SCORED);
            case PICTURES -> tally.get(Sum.PICTURES);
            case LOST_MBS -> tally.get(Sum.LOST);
            case LOST_PERCENT -> 100 * tally.per(Sum.LOST, Sum.MACROBLOCKS);
            case SPATIAL_PERCENT -> tally.percentFrom(Sum.SPATIAL);
            case TEMPORAL_PERCENT -> tally.percentFrom(Sum.TEMPORAL);
            case INTER_VIEW_PERCENT -> tally.percentFrom(Sum.INTER_VIEW);
            case CANDIDATES_PER_MB -> tally.per(Sum.CANDIDATES, Sum.LOST);
            case FALLBACKS -> tally.get(Sum.FALLBACKS);
            case CONCEAL_MS_PER_PICTURE -> tally.nanoseconds() / tally.get(Sum.PICTURES) / 1e6;
            case DROPPED_PICTURES -> tally.get(Sum.EXTERNAL) == 0 ? Double.NaN : tally.get(Sum.DROPPED);
            case SPREAD_ERROR_PERCENT -> 100 * tally.per(Sum.SPREAD_SQUARED_ERROR, Sum.ADDED_SQUARED_ERROR);
            case DELAY, STREAM_KBPS -> Double.NaN;
        };
    }
}
