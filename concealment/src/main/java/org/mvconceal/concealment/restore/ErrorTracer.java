package org.mvconceal.concealment.restore;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;

/** Lays out where the pictures' errors start, which predictions hand them on, and how large they are likely to be. */
final class ErrorTracer {
    /** Less variance than this is not worth following, and less than one level not worth an unknown of its own. */
    private static final float NEGLIGIBLE = 0.3f;

    /** The share of its inherited variance that a concealed block also takes from sources it did not record. */
    private static final float FROM_ELSEWHERE = 0.3f;

    /** The share of the variance beside an intra macroblock that its prediction carries in. */
    private static final float THROUGH_INTRA = 0.35f;

    /** The deviation of a lost residual, as a share of the quantiser's step. */
    private static final float LOST_RESIDUAL = 0.3f;

    /**
     * With several views an error is seen by many links, which are far from independent, as each instant repeats the
     * differences between the cameras. A narrower prior makes up for that.
     */
    private static final float WITH_SEVERAL_VIEWS = 0.5f;

    private final Collection<WindowPicture> pictures;
    private final float priorScale;
    private final boolean intra;
    private final Map<PictureId, WindowPicture> byId = new HashMap<>();
    private final Set<WindowPicture> visited = new HashSet<>();
    private final Set<WindowPicture> traced = new LinkedHashSet<>();

    /** With {@code intra}, error is followed into intra macroblocks. */
    ErrorTracer(Collection<WindowPicture> pictures, boolean intra) {
        this.pictures = pictures;
        this.intra = intra;
        priorScale = pictures.stream()
                                .map(picture -> picture.track().view())
                                .distinct()
                                .count()
                        > 1
                ? WITH_SEVERAL_VIEWS
                : 1;
        pictures.forEach(picture -> byId.put(picture.picture.id(), picture));
    }

    @Nullable
    WindowPicture find(@Nullable PictureId id) {
        return id == null ? null : byId.get(id);
    }

    /** Returns the pictures whose error is to be found, references first. */
    List<WindowPicture> trace() {
        pictures.stream().filter(picture -> !picture.isShown()).forEach(this::visit);
        return traced.stream().filter(picture -> !picture.isClean()).toList();
    }

    private void visit(WindowPicture own) {
        if (!visited.add(own)) {
            return;
        }
        DecodedPicture picture = own.picture;
        if (!own.isShown()) {
            own.variance = new float[16 * picture.widthMbs() * picture.heightMbs()];
        }
        for (int address = 0; address < picture.widthMbs() * picture.heightMbs(); address++) {
            int x = 16 * (address % picture.widthMbs());
            int y = 16 * (address / picture.widthMbs());
            if (own.isShown()) {
                // What its restoration missed is an unknown again, for the sake of the pictures that inherit it.
                addUnknown(own, address, variances(own, x, y));
            } else if (picture.isContaminated(x, y)
                    || picture.isContaminated(x + 8, y)
                    || picture.isContaminated(x, y + 8)
                    || picture.isContaminated(x + 8, y + 8)) {
                traceMacroblock(own, address, x, y);
            }
        }
        if (!own.isShown() && own.unknowns.isEmpty() && own.predictions.isEmpty()) {
            own.variance = new float[0];
        }
        traced.add(own);
    }

    private void traceMacroblock(WindowPicture own, int address, int x, int y) {
        DecodedPicture picture = own.picture;
        boolean received = picture.status(address) == MacroblockStatus.RECEIVED;
        ErrorForecast forecast = received ? null : new ErrorForecast(picture, x, y, this::decoded);
        for (int list = 0; list < 2; list++) {
            follow(own, list, x, y, 16, forecast == null ? 1 : forecast.inheritance());
        }
        if (!own.unknowns.containsKey(address)) {
            if (forecast != null) {
                addUnknown(own, address, concealed(own, forecast, x, y));
            } else if (picture.lacksResidual(address)) {
                float[] variances = new float[16];
                Arrays.fill(
                        variances,
                        LOST_RESIDUAL * LOST_RESIDUAL * (float) StrictMath.pow(2, (picture.qp(address) - 4) / 3.0));
                addUnknown(own, address, variances);
            } else if (intra && picture.macroblockType(address).isIntra() && readsError(picture, x, y)) {
                addUnknown(own, address, throughIntra(own, x, y));
            }
        }
        UnknownBlock unknown = own.unknowns.get(address);
        for (int i = 0; unknown != null && i < 16; i++) {
            own.variance[cell(own, x + 4 * (i & 3), y + (i & ~3))] += unknown.variance(i);
        }
    }

    /** The loop filter alone does not mark all of a macroblock's last quadrant, unless loss lies on every side. */
    private static boolean readsError(DecodedPicture picture, int x, int y) {
        return picture.isContaminated(x + 8, y + 8)
                && picture.isContaminated(x + 12, y + 8)
                && picture.isContaminated(x + 8, y + 12);
    }

    private static void addUnknown(WindowPicture own, int address, float[] variances) {
        for (float variance : variances) {
            if (variance > 1) {
                own.unknowns.put(address, new UnknownBlock(own.picture, address, variances));
                return;
            }
        }
    }

    private static int cell(WindowPicture own, int x, int y) {
        return (y >> 2) * 4 * own.picture.widthMbs() + (x >> 2);
    }

    /** Of a macroblock's cells. */
    private static float[] variances(WindowPicture own, int x, int y) {
        float[] variances = new float[16];
        for (int i = 0; i < 16; i++) {
            variances[i] = own.varianceAt(4 * x + 16 * (i & 3), 4 * (y + (i & ~3)));
        }
        return variances;
    }

    /** Splits a block until each part has one prediction. */
    private void follow(WindowPicture own, int list, int x, int y, int side, float share) {
        DecodedPicture picture = own.picture;
        if (!isUniform(picture, list, x, y, side)) {
            for (int i = 0; i < 4; i++) {
                follow(own, list, x + (i & 1) * side / 2, y + (i >> 1) * side / 2, side / 2, share);
            }
            return;
        }
        WindowPicture reference = find(picture.target(list, x, y));
        if (reference == null) {
            return;
        }
        visit(reference);
        // Damaged headers can make pictures refer to each other, and then one of them is not traced yet.
        if (reference.isClean() || !traced.contains(reference)) {
            return;
        }
        float weight = Math.max(-2, Math.min(2, share * picture.weight(list, x, y)));
        Prediction prediction = new Prediction(reference, x, y, side, picture.vector(list, x, y), weight);
        float most = 0;
        for (int dy = 0; dy < side; dy += 4) {
            for (int dx = 0; dx < side; dx += 4) {
                float inherited = Math.min(1, Math.abs(weight)) * prediction.variance(dx, dy);
                own.variance[cell(own, x + dx, y + dy)] += inherited;
                most = Math.max(most, inherited);
            }
        }
        if (most > NEGLIGIBLE) {
            own.predictions.add(prediction);
        }
    }

    private static boolean isUniform(DecodedPicture picture, int list, int x, int y, int side) {
        for (int dy = 0; dy < side; dy += 4) {
            for (int dx = 0; dx < side; dx += 4) {
                if (picture.vector(list, x + dx, y + dy) != picture.vector(list, x, y)
                        || (dx | dy) == 8
                                && (!Objects.equals(picture.target(list, x + dx, y + dy), picture.target(list, x, y))
                                        || picture.weight(list, x + dx, y + dy) != picture.weight(list, x, y))) {
                    return false;
                }
            }
        }
        return true;
    }

    private @Nullable DecodedPicture decoded(PictureId id) {
        WindowPicture picture = find(id);
        return picture == null ? null : picture.picture;
    }

    private float[] concealed(WindowPicture own, ErrorForecast forecast, int x, int y) {
        float[] variances = forecast.variances();
        float[] inherited = variances(own, x, y);
        for (int i = 0; i < 16; i++) {
            variances[i] = priorScale * variances[i] + FROM_ELSEWHERE * inherited[i];
        }
        return variances;
    }

    /** An intra macroblock continues the error to its left and above, most of all in each cell's own row and column. */
    private static float[] throughIntra(WindowPicture own, int x, int y) {
        boolean left = own.picture.statusAt(x - 1, y) == MacroblockStatus.RECEIVED;
        boolean top = own.picture.statusAt(x, y - 1) == MacroblockStatus.RECEIVED;
        float[] variances = new float[16];
        for (int i = 0; i < 16; i++) {
            for (int k = 0; k < 4; k++) {
                variances[i] += left ? own.variance[cell(own, x - 1, y + 4 * k)] * (k == i >> 2 ? 0.4f : 0.2f) : 0;
                variances[i] += top ? own.variance[cell(own, x + 4 * k, y - 1)] * (k == (i & 3) ? 0.4f : 0.2f) : 0;
            }
            variances[i] *= left && top ? THROUGH_INTRA / 2 : THROUGH_INTRA;
        }
        return variances;
    }
}
