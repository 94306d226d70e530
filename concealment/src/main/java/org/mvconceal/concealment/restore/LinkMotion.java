package org.mvconceal.concealment.restore;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.internal.motion.Trajectory;
import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.MotionEstimator;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;

/**
 * The true motion or disparity between two pictures, as far as it can be known. Matching follows a misplaced block, and
 * would hide its error. So where the two pictures' errors differ, a vector is drawn towards those around it in space
 * and time, and towards the coded ones, which the sender found in intact pictures.
 */
final class LinkMotion {
    /** How strongly a vector is drawn for a given ratio of error to texture, and the texture that is always assumed. */
    private static final float MOTION_DOUBT = 8;

    private static final float DISPARITY_DOUBT = 1;
    private static final float LEAST_TEXTURE = 30;

    /** Against a neighbour in space, the pull of one in time and that of a coded vector over the same distance. */
    private static final float TIME_PULL = 1;

    private static final float CODED_PULL = 2;

    /** How much less a doubtful neighbour pulls. */
    private static final float DISTRUST = 0.3f;

    /** In squared quarter samples: beyond this difference the pull stops growing, which keeps the edges of objects. */
    private static final float EDGE = 4;

    /** A vector with less doubt stays as it was first matched. */
    private static final float SURE = 0.1f;

    /** A match bounds the error that it can hide, to this many times its squared difference. */
    private static final float HIDDEN = 3;

    /** The unlikeness at which a link starts to count less, and that from which it counts nothing. */
    private static final float SAME_SCENE = 0.65f;

    private static final float OTHER_SCENE = 0.95f;

    /** The root mean square of a typical difference, over its mean size. */
    private static final float SPREAD = 1.4f;

    private static final float SMALL_VARIANCE = 10;

    /** The share of the way that one pass goes; all the way would swing. */
    private static final float DAMPING = 0.7f;

    /** The same pair of tracks, one picture earlier and later. */
    @Nullable
    LinkMotion earlier;

    @Nullable
    LinkMotion later;

    private final WindowPicture first;
    private final WindowPicture second;
    private final boolean sideBySide;
    private @Nullable VectorField matched;
    private @Nullable VectorField field;
    private float likeness;
    private float[] unshared = {};
    private float[] doubts = {};

    /** By cell, for each of the two pictures: its coded vector over this link, and the pull of that. */
    private int[] coded = {};

    private float[] codedPulls = {};

    /** The sums for the cell that is being drawn. */
    private float sumX;

    private float sumY;
    private float total;

    /** {@code sideBySide} says that two views differ little in height. */
    LinkMotion(WindowPicture first, WindowPicture second, boolean sideBySide) {
        this.first = first;
        this.second = second;
        this.sideBySide = sideBySide;
    }

    boolean isAcrossViews() {
        return first.picture.id().view() != second.picture.id().view();
    }

    int span() {
        return second.picture.id().time() - first.picture.id().time();
    }

    VectorField field() {
        return Objects.requireNonNull(field);
    }

    /**
     * How many times larger a squared difference is than the two pictures' errors are expected to make it in a cell.
     */
    float surprise(int cell, float squared) {
        return (squared + SMALL_VARIANCE) / (unshared[cell] + SMALL_VARIANCE);
    }

    /** From 1 if the pictures show one scene to 0 if they do not. */
    float likeness() {
        return likeness;
    }

    void setField(VectorField drawn) {
        field = drawn;
    }

    /** Matches the corrected pictures: in full the first time, and then only in the doubtful cells. */
    void match() {
        MotionEstimator estimator = new MotionEstimator();
        if (isAcrossViews()) {
            int reach = DisparitySearch.usualReach(first.picture);
            estimator.reach(reach, sideBySide ? reach / 2 : reach);
        } else {
            Trajectory trajectory =
                    new Trajectory(first.picture, first.picture.id().time());
            estimator.seed((x, y) -> trajectory.coded(x, y, span()));
        }
        Pyramid from = first.pyramid(isAcrossViews());
        Pyramid to = second.pyramid(isAcrossViews());
        float sure = isAcrossViews() ? SURE * DISPARITY_DOUBT / MOTION_DOUBT : SURE;
        VectorField found = matched == null
                ? estimator.estimate(from, to)
                : estimator.seed(field()::vectorAt).revise(matched, cell -> doubts[cell] > sure, from, to);
        boolean fresh = matched == null;
        matched = found;
        field = found;
        doubts = new float[found.size()];
        unshared = new float[found.size()];
        coded = new int[2 * found.size()];
        codedPulls = new float[coded.length];
        for (int cell = 0; cell < found.size(); cell++) {
            int mv = found.vector(cell, 1);
            judge(cell, found.left(cell), found.top(cell), mv);
            readCoded(2 * cell, first.picture, second.picture, found.left(cell) + 4, found.top(cell) + 4);
            readCoded(
                    2 * cell + 1,
                    second.picture,
                    first.picture,
                    found.left(cell) + 4 + (Mv.x(mv) >> 2),
                    found.top(cell) + 4 + (Mv.y(mv) >> 2));
        }
        likeness = fresh ? judgeLikeness(found) : likeness;
    }

    /**
     * Across a scene cut, the best matches differ about as much as the picture varies, and more than its errors
     * explain.
     */
    private float judgeLikeness(VectorField found) {
        double difference = 0;
        double contrast = 0;
        double surprise = 0;
        int count = 0;
        for (int cell = 0; cell < found.size(); cell++) {
            int x = found.left(cell);
            int y = found.top(cell);
            float error = SPREAD * found.errorAt(x, y);
            difference += error;
            contrast += Math.sqrt(first.contrast(x, y) + SMALL_VARIANCE);
            if (unshared[cell] > 0) {
                surprise += StrictMath.log(surprise(cell, error * error));
                count++;
            }
        }
        double unlikeness = difference / contrast * StrictMath.exp(surprise / Math.max(1, count) / 4);
        return (float) Math.max(0, Math.min(1, (OTHER_SCENE - unlikeness) / (OTHER_SCENE - SAME_SCENE)));
    }

    /** An error that both pictures share moves with the scene, and misleads no match. */
    private void judge(int cell, int x, int y, int mv) {
        float texture = 0;
        for (int i = 0; i < 4; i++) {
            int left = x + 8 * (i & 1) - 2;
            int top = y + 4 * (i & 2) - 2;
            float difference = (float) (Math.sqrt(first.varianceAt(4 * left, 4 * top))
                    - Math.sqrt(second.varianceAt(4 * left + Mv.x(mv), 4 * top + Mv.y(mv))));
            float slope = first.texture(left, top);
            unshared[cell] += difference * difference / 4;
            texture += slope * slope / 4;
        }
        float error = SPREAD * field().errorAt(x, y);
        float hidden = Math.min(unshared[cell], HIDDEN * error * error);
        doubts[cell] = (isAcrossViews() ? DISPARITY_DOUBT : MOTION_DOUBT) * hidden / (texture + LEAST_TEXTURE);
    }

    private void readCoded(int at, DecodedPicture picture, DecodedPicture other, int x, int y) {
        for (int list = 0; list < 2 && picture.statusAt(x, y) == MacroblockStatus.RECEIVED; list++) {
            PictureId target = picture.target(list, x, y);
            int distance = target == null || target.view() != other.id().view()
                    ? 0
                    : target.time() - picture.id().time();
            if (isAcrossViews() && other.id().equals(target)) {
                coded[at] = Mv.scale(picture.vector(list, x, y), at % 2 == 0 ? 1 : -1, 1);
                codedPulls[at] = CODED_PULL;
            } else if (!isAcrossViews()
                    && distance != 0
                    && Integer.signum(distance)
                            == Integer.signum(other.id().time() - picture.id().time())) {
                coded[at] = Mv.scale(picture.vector(list, x, y), span(), distance);
                codedPulls[at] = CODED_PULL * Math.min(1, Math.abs(span() / (float) distance));
            }
        }
    }

    /** The field after one more pass of drawing. It reads the neighbouring links' fields, and changes none. */
    VectorField drawn() {
        VectorField now = field();
        VectorField found = Objects.requireNonNull(matched);
        VectorField next = now.blank(0);
        for (int cell = 0; cell < now.size(); cell++) {
            sumX = found.x(cell);
            sumY = found.y(cell);
            total = 1;
            if (doubts[cell] > SURE / 10) {
                addPulls(now, cell);
            }
            next.set(
                    cell,
                    DAMPING * sumX / total + (1 - DAMPING) * now.x(cell),
                    DAMPING * sumY / total + (1 - DAMPING) * now.y(cell));
        }
        return next;
    }

    private void addPulls(VectorField now, int cell) {
        int x = now.left(cell) + 4;
        int y = now.top(cell) + 4;
        for (int side = 0; side < 4; side++) {
            int step = side % 2 == 0 ? -8 : 8;
            int other = now.cellAt(x + (side < 2 ? step : 0), y + (side < 2 ? 0 : step));
            pull(cell, this, other, other == cell ? 0 : 1);
        }
        int dx = isAcrossViews() ? 0 : (int) (now.x(cell) / 4);
        int dy = isAcrossViews() ? 0 : (int) (now.y(cell) / 4);
        if (earlier != null) {
            pull(cell, earlier, now.cellAt(x + dx, y + dy), TIME_PULL);
        }
        if (later != null) {
            pull(cell, later, now.cellAt(x - dx, y - dy), TIME_PULL);
        }
        for (int at = 2 * cell; at < 2 * cell + 2; at++) {
            pull(cell, Mv.x(coded[at]), Mv.y(coded[at]), codedPulls[at]);
        }
    }

    private void pull(int cell, LinkMotion link, int other, float strength) {
        pull(
                cell,
                link.field().x(other),
                link.field().y(other),
                strength * link.likeness / (1 + DISTRUST * link.doubts[other]));
    }

    private void pull(int cell, float x, float y, float strength) {
        float dx = x - field().x(cell);
        float dy = y - field().y(cell);
        float weight = doubts[cell] * strength / (float) Math.sqrt(dx * dx + dy * dy + EDGE);
        sumX += weight * x;
        sumY += weight * y;
        total += weight;
    }
}
