package org.mvconceal.concealment.parts;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Plane;

/** The macroblock being concealed, and the means to fill it. One instance moves over a picture. */
public final class LostBlock {
    private final DamagedPicture damaged;
    private final References references;
    private final Interpolator interpolator = new Interpolator();
    private int address;
    private int x;
    private int y;

    public LostBlock(DamagedPicture damaged, ReferenceKind kind) {
        this.damaged = damaged;
        references = new References(damaged, kind);
    }

    public LostBlock moveTo(int macroblockAddress) {
        address = macroblockAddress;
        x = 16 * (address % picture().widthMbs());
        y = 16 * (address / picture().widthMbs());
        return this;
    }

    public DamagedPicture damaged() {
        return damaged;
    }

    public DecodedPicture picture() {
        return damaged.picture();
    }

    public References references() {
        return references;
    }

    public int address() {
        return address;
    }

    /** The position of its first luma sample. */
    public int x() {
        return x;
    }

    public int y() {
        return y;
    }

    /** Fills the whole macroblock from a reference, and marks it as concealed. */
    public void conceal(DecodedPicture reference, int mv) {
        predict(reference, mv, x, y, 16, 16);
        done(references.sourceOf(reference));
    }

    /** Writes the estimate of one plane of a lost macroblock to an array. */
    @FunctionalInterface
    public interface SpatialEstimator {
        void estimate(LostBlock block, int component, byte[] out, int at, int stride);
    }

    /** Fills the three planes with an estimate, and marks the macroblock as concealed spatially. */
    public void concealSpatially(SpatialEstimator estimator) {
        for (int component = 0; component < 3; component++) {
            Plane plane = picture().samples().plane(component);
            int shift = Math.min(1, component);
            estimator.estimate(this, component, plane.samples(), plane.index(x >> shift, y >> shift), plane.stride());
        }
        done(ConcealmentSource.SPATIAL);
    }

    /** Fills a rectangle of the macroblock, in picture coordinates and all three planes, and records its vector. */
    public void predict(DecodedPicture reference, int mv, int left, int top, int width, int height) {
        interpolator.predict(reference.samples(), mv, picture().samples(), left, top, width, height);
        damaged.setMotion(0, left, top, width, height, reference.id(), mv);
    }

    /** Fills a partition with a match, and records its vector. */
    public void predict(BestMatch match, Partitioning size, int partition) {
        predict(
                match.reference(),
                match.mv(),
                x + size.x(partition),
                y + size.y(partition),
                size.width(),
                size.height());
    }

    /** The allowed picture, if any, that the block holding a luma sample predicts from in list 0 or 1. */
    @Nullable
    DecodedPicture referenceAt(int list, int sampleX, int sampleY) {
        boolean own = (sampleX & ~15) == x && (sampleY & ~15) == y;
        return own || picture().statusAt(sampleX, sampleY) != MacroblockStatus.LOST
                ? references.resolve(picture().target(list, sampleX, sampleY))
                : null;
    }

    /** The kind of reference that most of the macroblock's recorded vectors point to; temporal in a tie. */
    public ConcealmentSource recordedSource() {
        int temporal = 0;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            PictureId target = picture().target(0, x + quadrant % 2 * 8, y + quadrant / 2 * 8);
            temporal += target != null && references.isTemporal(target) ? 1 : 0;
        }
        return temporal >= 2 ? ConcealmentSource.TEMPORAL : ConcealmentSource.INTER_VIEW;
    }

    /** Marks the macroblock as concealed. */
    public void done(ConcealmentSource source) {
        damaged.markConcealed(address, source);
    }
}
