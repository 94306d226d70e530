package org.mvconceal.core.internal.frame;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;

/** A picture as the codec holds it. One thread builds it; after {@link #finish} it is read-only and may be shared. */
@SuppressWarnings("EnumOrdinal") // A byte per macroblock; the numbers never leave this class.
public final class Frame implements DecodedPicture {
    private static final MacroblockStatus[] STATUSES = MacroblockStatus.values();
    private static final MacroblockType[] TYPES = MacroblockType.values();
    private static final ConcealmentSource[] SOURCES = ConcealmentSource.values();

    public final MotionField motion;
    /** By address: a bit for each luma block with residual coefficients. */
    public final char[] codedBlocks;

    private final PictureId id;
    private final PictureType type;
    private final boolean reference;
    private final int widthMbs;
    private final int heightMbs;
    private final Picture samples;
    private final byte[] statuses;
    private final byte[] types;
    private final byte[] sources;
    private final byte[] qps;
    private final Object progress = new Object();
    private volatile int finalRows;

    private BitSet missingReference = new BitSet();
    private @Nullable HalfSamplePlanes halfSamples;

    public Frame(PictureId id, PictureType type, boolean reference, int widthMbs, int heightMbs) {
        this.id = id;
        this.type = type;
        this.reference = reference;
        this.widthMbs = widthMbs;
        this.heightMbs = heightMbs;
        int size = widthMbs * heightMbs;
        samples = Picture.allocate(16 * widthMbs, 16 * heightMbs, Interpolator.MARGIN);
        motion = new MotionField(size);

        codedBlocks = new char[size];
        statuses = new byte[size];
        types = new byte[size];
        sources = new byte[size];
        qps = new byte[size];
    }

    /** A finished mid-grey picture, which stands in where there is nothing to predict from or to show. */
    public static Frame grey(PictureId id, int widthMbs, int heightMbs) {
        Frame frame = new Frame(id, PictureType.UNKNOWN, true, widthMbs, heightMbs);
        frame.samples.fillGrey(0, 0, 16 * widthMbs, 16 * heightMbs, 128);
        Arrays.fill(frame.statuses, (byte) MacroblockStatus.CONCEALED.ordinal());
        frame.finish();
        return frame;
    }

    public int sizeMbs() {
        return statuses.length;
    }

    public boolean sameSize(Frame other) {
        return widthMbs == other.widthMbs && heightMbs == other.heightMbs;
    }

    public void setReceived(Macroblock mb) {
        statuses[mb.address] = (byte) MacroblockStatus.RECEIVED.ordinal();
        types[mb.address] = (byte) mb.type.ordinal();
        qps[mb.address] = (byte) mb.qp;
        codedBlocks[mb.address] = (char) mb.codedBlocks;
    }

    public void setConcealed(int address, ConcealmentSource source) {
        statuses[address] = (byte) MacroblockStatus.CONCEALED.ordinal();
        sources[address] = (byte) source.ordinal();
    }

    /** Forgets everything about a macroblock and paints it black. */
    public void erase(int address) {
        statuses[address] = (byte) MacroblockStatus.LOST.ordinal();
        types[address] = (byte) MacroblockType.UNKNOWN.ordinal();
        qps[address] = 0;
        codedBlocks[address] = 0;
        motion.clear(address);
        samples.fillGrey(16 * (address % widthMbs), 16 * (address / widthMbs), 16, 16, 0);
    }

    /** The macroblocks that derive, directly or not, from a picture that never came. Final with the first row. */
    public BitSet missingReference() {
        return missingReference;
    }

    public void setMissingReference(BitSet addresses) {
        missingReference = addresses;
    }

    /** Says that the motion and the first rows of macroblocks are final: extends their edges, and wakes who waits. */
    public void publishRows(int rows) {
        for (int component = 0; component < 3; component++) {
            int side = component == 0 ? 16 : 8;
            samples.plane(component).extendEdges(side * finalRows, side * rows);
        }
        synchronized (progress) {
            finalRows = rows;
            progress.notifyAll();
        }
    }

    public void finish() {
        publishRows(heightMbs);
    }

    public boolean isFinished() {
        return finalRows == heightMbs;
    }

    public void awaitFinished() {
        awaitRows(heightMbs);
    }

    /** Waits for that many rows of macroblocks, at least one and at most all. */
    public void awaitRows(int rows) {
        int wanted = Math.max(1, Math.min(heightMbs, rows));
        if (finalRows >= wanted) {
            return;
        }
        synchronized (progress) {
            try {
                while (finalRows < wanted) {
                    progress.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("decoding was interrupted");
            }
        }
    }

    @Override
    public PictureId id() {
        return id;
    }

    @Override
    public PictureType type() {
        return type;
    }

    @Override
    public boolean isReference() {
        return reference;
    }

    @Override
    public Picture samples() {
        return samples;
    }

    @Override
    public synchronized HalfSamplePlanes halfSamples() {
        if (halfSamples == null) {
            if (!isFinished()) {
                throw new IllegalStateException("half samples are for finished pictures only");
            }
            halfSamples = new HalfSamplePlanes(samples.luma());
        }
        return halfSamples;
    }

    @Override
    public int widthMbs() {
        return widthMbs;
    }

    @Override
    public int heightMbs() {
        return heightMbs;
    }

    @Override
    public MacroblockStatus status(int address) {
        return STATUSES[statuses[address]];
    }

    @Override
    public MacroblockType macroblockType(int address) {
        return TYPES[types[address]];
    }

    @Override
    public ConcealmentSource source(int address) {
        return SOURCES[sources[address]];
    }

    @Override
    public int qp(int address) {
        return qps[address];
    }

    @Override
    public boolean hasResidual(int x, int y) {
        return (codedBlocks[addressAt(x, y)] >> Blocks.at(x >> 2, y >> 2) & 1) != 0;
    }

    @Override
    public @Nullable PictureId target(int list, int x, int y) {
        return motion.target(MotionField.block(addressAt(x, y), list, Blocks.at(x >> 2, y >> 2)));
    }

    @Override
    public int vector(int list, int x, int y) {
        return motion.vectors[MotionField.block(addressAt(x, y), list, Blocks.at(x >> 2, y >> 2))];
    }
}
