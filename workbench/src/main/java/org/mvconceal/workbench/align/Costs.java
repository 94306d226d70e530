package org.mvconceal.workbench.align;

import java.util.Arrays;
import java.util.List;
import org.mvconceal.workbench.align.DecodedFrame.Origin;

/**
 * What speaks against each step of an alignment: showing a decoded picture at a frame of the original, leaving a hole
 * before it, and dropping it. The unit is the natural logarithm of a ratio of squared errors, so a picture that is
 * damaged all over fits every frame about equally, and does not vote.
 *
 * <p>A picture that predicts from a concealed one often looks like an earlier frame than its own, since the motion of
 * the lost picture is missing, but hardly ever like a later one. Such lag therefore counts for little.
 */
final class Costs {
    static final float PER_MISSING_FRAME = 0.08f;

    /** For a run of dropped pictures, besides {@link #drop}. */
    static final float SURPLUS = 8f;

    private static final float PER_SURPLUS_PLACEHOLDER = 0.03f;
    private static final float PER_SURPLUS_PICTURE = 2.2f;
    private static final float PAST_THE_ORIGINAL = 2f;

    /** A stream's headers cannot show a hole before an IDR picture. */
    private static final float HOLE_BEFORE_INTRA = 2.5f;

    /** They may show a loss, but not all of it. */
    private static final float HOLE_AFTER_INFERRED = 2.7f;

    /** Elsewhere they should have shown it. */
    private static final float HOLE_AGAINST_HEADERS = 7f;

    /** A video file has no headers; a hole in it is likeliest where the error jumps. */
    private static final float HOLE_IN_VIDEO = 2.5f;

    private static final float MOST_JUMP_REBATE = 1.5f;

    /** Frames that are left over at the end may as well be a hole, unless headers speak against one. */
    private static final float SPARE_AFTER_DRIFT = 3f;

    private static final float SPARE_IN_VIDEO = 2f;

    /** Errors below these are noise. */
    private static final float ERROR_FLOOR = 0.05f;

    private static final float ACTIVITY_FLOOR = 0.003f;

    /** The most that one measure of one picture can count. */
    private static final float MOST = 3f;

    /** An intra picture neither drifts nor lags. */
    private static final float INTRA_WEIGHT = 4f;

    private static final float ACTIVITY_WEIGHT = 0.2f;

    /** How much worse than an earlier frame a drifting picture may fit its own for nothing. */
    private static final float FREE_LAG = 1.5f;

    /** The share of that which its change is allowed. */
    private static final float CHANGE_LAG = 0.3f;

    /** Drift starts where the least error grows by this factor, and ends where it falls by it or is nearly back. */
    private static final float DRIFT_STEP = 1.4f;

    private static final float DRIFT_END = 1.1f;

    private final List<DecodedFrame> pictures;
    private final boolean atStart;
    private final int originals;
    private final float[][] match;
    private final boolean[] drifting;

    /** By picture: how much its least error exceeds that of the picture before it. */
    private final float[] jumps;

    private float lastError = Float.POSITIVE_INFINITY;
    private float errorBeforeDrift = Float.POSITIVE_INFINITY;

    /**
     * Compares each picture with the frames from {@code behind} before its own index to {@code ahead} after it.
     *
     * @param atStart whether the first picture is the first of its video
     */
    Costs(List<DecodedFrame> pictures, List<Signature> frames, int behind, int ahead, boolean atStart) {
        this.pictures = pictures;
        this.atStart = atStart;
        originals = frames.size();
        match = new float[pictures.size()][pictures.size() + ahead];
        jumps = new float[pictures.size()];
        drifting = new boolean[pictures.size()];
        for (int picture = 0; picture < pictures.size(); picture++) {
            int from = Math.max(0, picture - behind);
            int to = picture + ahead + 1;
            int known = Math.max(from, Math.min(to, originals));
            Arrays.fill(match[picture], Float.POSITIVE_INFINITY);
            Arrays.fill(match[picture], from, known, 0);
            Arrays.fill(match[picture], known, to, PAST_THE_ORIGINAL);
            if (pictures.get(picture).isPlaceholder() || known == from) {
                drifting[picture] = followsDrift(picture) || origin(picture) == Origin.INFERRED;
            } else {
                weigh(picture, frames.subList(from, known), from);
            }
        }
    }

    private void weigh(int picture, List<Signature> frames, int from) {
        Signature own = pictures.get(picture).signature();
        Origin origin = origin(picture);
        float[] errors = new float[frames.size()];
        float[] changes = new float[frames.size()];
        float[] activities = new float[frames.size()];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = own.error(frames.get(i)) + ERROR_FLOOR;
            changes[i] = own.changeError(frames.get(i)) + ERROR_FLOOR;
            activities[i] = own.activityError(frames.get(i)) + ACTIVITY_FLOOR;
        }
        int nearest = indexOfLeast(errors);
        followDrift(picture, errors[nearest]);
        float lag = !drifting[picture]
                ? 0
                : origin == Origin.UNKNOWN
                        ? Math.min(FREE_LAG, excess(errors[nearest], errorBeforeDrift, 0))
                        : FREE_LAG;
        // The change says nothing of a picture that follows none, or that ends a drift.
        boolean continues = picture > 0 && origin != Origin.INTRA && (drifting[picture] || !followsDrift(picture));
        float leastChange = changes[indexOfLeast(changes)];
        float leastActivity = activities[indexOfLeast(activities)];
        for (int i = 0; i < errors.length; i++) {
            float free = i > nearest ? lag : 0;
            float cost = excess(errors[i], errors[nearest], free) * (origin == Origin.INTRA ? INTRA_WEIGHT : 1);
            if (continues) {
                cost += excess(changes[i], leastChange, CHANGE_LAG * free);
                cost += drifting[picture] ? ACTIVITY_WEIGHT * excess(activities[i], leastActivity, 0) : 0;
            }
            match[picture][from + i] = cost;
        }
    }

    private void followDrift(int picture, float error) {
        boolean grown = followsDrift(picture)
                ? error > DRIFT_END * errorBeforeDrift && error > lastError / DRIFT_STEP
                : error > DRIFT_STEP * errorBeforeDrift;
        drifting[picture] = switch (origin(picture)) {
            case INTRA -> false;
            case UNKNOWN, PREDICTED -> grown;
            case DAMAGED_INTRA, DAMAGED, INFERRED -> true;
        };
        jumps[picture] = excess(error, lastError, 0);
        errorBeforeDrift = drifting[picture] ? errorBeforeDrift : error;
        lastError = error;
    }

    private boolean followsDrift(int picture) {
        return picture > 0 && drifting[picture - 1];
    }

    private Origin origin(int picture) {
        return pictures.get(picture).origin();
    }

    private static float excess(float error, float least, float free) {
        return Math.max(0, Math.min(MOST, (float) StrictMath.log(error / least) - free));
    }

    private static int indexOfLeast(float[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }

    int pictures() {
        return match.length;
    }

    /** The number of frames that pictures may be shown at, some of which may lie past the original's end. */
    int frames() {
        return match[0].length;
    }

    float match(int picture, int frame) {
        return match[picture][frame];
    }

    /** For a hole before the picture, besides {@link #PER_MISSING_FRAME}. */
    float hole(int picture) {
        if (picture == 0 && atStart && origin(0) != Origin.UNKNOWN) {
            return pictures.get(0).needsEarlierPictures() ? 0 : HOLE_AGAINST_HEADERS;
        }
        float rebate = Math.min(MOST_JUMP_REBATE, 2 * jumps[picture]);
        return switch (origin(picture)) {
            case UNKNOWN -> HOLE_IN_VIDEO - rebate;
            case INTRA, DAMAGED_INTRA -> HOLE_BEFORE_INTRA;
            case INFERRED -> HOLE_AGAINST_HEADERS;
            case PREDICTED, DAMAGED ->
                picture > 0 && origin(picture - 1) == Origin.INFERRED
                        ? HOLE_AFTER_INFERRED
                        : HOLE_AGAINST_HEADERS - rebate;
        };
    }

    float drop(int picture) {
        return pictures.get(picture).isPlaceholder() ? PER_SURPLUS_PLACEHOLDER : PER_SURPLUS_PICTURE;
    }

    /** For ending after that many frames. */
    float end(int frames) {
        if (frames >= originals) {
            return 0;
        }
        return followsDrift(pictures()) ? SPARE_AFTER_DRIFT : origin(0) == Origin.UNKNOWN ? SPARE_IN_VIDEO : 0;
    }
}
