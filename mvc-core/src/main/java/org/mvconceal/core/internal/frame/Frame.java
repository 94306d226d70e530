package org.mvconceal.core.internal.frame;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.kernel.HalfSamplePlanes;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;

/**
 * A picture as the codec holds it, a frame or a field. One thread builds it; after {@link #finish} it is read-only and
 * may be shared. A picture that is not coded as such, but woven or split from others, is filled when it is awaited.
 */
@SuppressWarnings("EnumOrdinal") // A byte per macroblock; the numbers never leave this class.
public final class Frame implements DecodedPicture {
    private static final MacroblockStatus[] STATUSES = MacroblockStatus.values();
    private static final MacroblockType[] TYPES = MacroblockType.values();
    private static final ConcealmentSource[] SOURCES = ConcealmentSource.values();

    private static final int FIRST_INTRA = MacroblockType.INTRA_4X4.ordinal();
    private static final int LAST_INTRA = MacroblockType.PCM.ordinal();

    public final FrameOrder order;
    public final FrameMemory memory;
    public final MotionField motion;
    /** By address: a bit for each luma block with residual coefficients. */
    public final char[] codedBlocks;

    /** Final with the first row, as is {@link #guessedMotion}. */
    public final ContaminationMap contamination;

    /** The macroblocks whose vectors, as direct prediction gets them, may not be the sender's. */
    public final BitSet guessedMotion = new BitSet();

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
    private final BitSet withoutResidual = new BitSet();

    /** The frame that this field is split from, or the top and bottom fields of this frame; empty if it is coded. */
    private final List<Frame> origins;

    /** By parity: the fields split from this frame, which decoders that share it share too. */
    private final @Nullable Frame[] derived = new Frame[2];

    /** By parity: this frame's lines as pictures with margins of their own. */
    private volatile List<Picture> fieldSamples = List.of();

    private final Object progress = new Object();
    private volatile int finalRows;
    private boolean released;

    private BitSet missingReference = new BitSet();
    private @Nullable HalfSamplePlanes halfSamples;

    public Frame(PictureId id, PictureType type, boolean reference, int widthMbs, int heightMbs) {
        this(FrameOrder.of(id), id.structure(), type, reference, new FrameMemory(widthMbs, heightMbs), List.of());
    }

    /** A picture to be decoded. */
    public static Frame coded(
            FrameOrder order, PictureStructure structure, PictureType type, boolean reference, FrameMemory memory) {
        return new Frame(order, structure, type, reference, memory, List.of());
    }

    private Frame(
            FrameOrder order,
            PictureStructure structure,
            PictureType type,
            boolean reference,
            FrameMemory memory,
            List<Frame> origins) {
        this.order = order;
        this.origins = origins;
        id = order.id(structure);
        this.type = type;
        this.reference = reference;
        this.memory = memory;
        samples = memory.samples;
        motion = memory.motion;
        widthMbs = samples.width() / 16;
        heightMbs = samples.height() / 16;
        int size = widthMbs * heightMbs;
        codedBlocks = new char[size];
        contamination = new ContaminationMap(widthMbs, heightMbs);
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

    /** The frame of two fields, given in decoding order. A field without a partner, given twice, fills both. */
    public static Frame woven(Frame first, Frame second) {
        List<Frame> fields =
                first.id.structure() == PictureStructure.TOP_FIELD ? List.of(first, second) : List.of(second, first);
        PictureType type = first.type == PictureType.UNKNOWN ? second.type : first.type;
        return new Frame(
                first.order,
                PictureStructure.FRAME,
                type,
                first.reference,
                new FrameMemory(first.widthMbs, 2 * first.heightMbs),
                fields);
    }

    public boolean isWovenFrom(Frame first, Frame second) {
        return origins.contains(first) && origins.contains(second);
    }

    /** One field of this frame, which may be unfinished. */
    public synchronized Frame split(PictureStructure field) {
        Frame known = isFieldPair() ? origins.get(field.parity()) : derived[field.parity()];
        if (known == null) {
            known = new Frame(order, field, type, reference, new FrameMemory(widthMbs, heightMbs / 2), List.of(this));
            derived[field.parity()] = known;
        }
        return known;
    }

    /** The coded picture that holds this one's lines of a parity. */
    public Frame origin(int parity) {
        return origins.isEmpty() ? this : origins.get(isFieldPair() ? parity : 0);
    }

    /** The samples to predict from: all of them, or of a frame those of one field. */
    public Picture samples(PictureStructure structure) {
        if (!structure.isField() || id.structure().isField()) {
            return samples;
        }
        List<Picture> fields = fieldSamples;
        return (fields.isEmpty() ? splitSamples() : fields).get(structure.parity());
    }

    private synchronized List<Picture> splitSamples() {
        if (fieldSamples.isEmpty()) {
            fieldSamples = isFieldPair()
                    ? List.of(origins.get(0).samples, origins.get(1).samples)
                    : List.of(Fields.copy(samples, 0), Fields.copy(samples, 1));
        }
        return fieldSamples;
    }

    /** Lets trial decodes predict from an unfinished picture as it stands. */
    public void prepareForTrial() {
        samples.extendEdges();
        fieldSamples = List.of();
    }

    void copyMacroblock(Frame from, int source, int address) {
        statuses[address] = from.statuses[source];
        types[address] = from.types[source];
        sources[address] = from.sources[source];
        qps[address] = from.qps[source];
        codedBlocks[address] = from.codedBlocks[source];
        withoutResidual.set(address, from.withoutResidual.get(source));
    }

    /** The received macroblocks that lack residual. */
    public BitSet withoutResidual() {
        return withoutResidual;
    }

    public int sizeMbs() {
        return statuses.length;
    }

    /** As the macroblock's type says, but quicker. The intra types are declared in a row. */
    public boolean isIntra(int address) {
        return types[address] >= FIRST_INTRA && types[address] <= LAST_INTRA;
    }

    public boolean sameSize(Frame other) {
        return widthMbs == other.widthMbs && heightMbs == other.heightMbs;
    }

    public void setReceived(Macroblock mb) {
        statuses[mb.address] = (byte) MacroblockStatus.RECEIVED.ordinal();
        types[mb.address] = (byte) mb.type.ordinal();
        qps[mb.address] = (byte) mb.qp;
        codedBlocks[mb.address] = (char) mb.codedBlocks;
        motion.fieldMbs[mb.address] = mb.field;
        if (mb.lacksResidual || !withoutResidual.isEmpty()) {
            withoutResidual.set(mb.address, mb.lacksResidual);
        }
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
        motion.fieldMbs[address] = false;
        withoutResidual.clear(address);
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
        fieldSamples = List.of();
        publishRows(heightMbs);
    }

    /** Returns whether this is the first time. */
    public boolean markReleased() {
        boolean first = !released;
        released = true;
        return first;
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
            if (!origins.isEmpty() && !isFinished()) {
                derive();
            }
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

    private void derive() {
        origins.forEach(Frame::awaitFinished);
        if (isFieldPair()) {
            Fields.weave(origins, this);
        } else {
            Fields.split(origins.get(0), this);
        }
        finish();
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
            halfSamples = memory.newHalfSamples();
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
        int block = blockAt(0, x, y);
        return (codedBlocks[block >> 5] >> (block & 15) & 1) != 0;
    }

    @Override
    public @Nullable PictureId target(int list, int x, int y) {
        int block = blockAt(list, x, y);
        return motion.fieldMbs[block >> 5] ? Fields.frameTarget(this, block) : motion.target(block);
    }

    @Override
    public int vector(int list, int x, int y) {
        int block = blockAt(list, x, y);
        return motion.fieldMbs[block >> 5] ? Fields.frameVector(this, block) : motion.vectors[block];
    }

    @Override
    public float weight(int list, int x, int y) {
        float coded = motion.weight(blockAt(list, x, y));
        return Float.isNaN(coded) ? DecodedPicture.super.weight(list, x, y) : coded;
    }

    @Override
    public boolean isContaminated(int x, int y) {
        return contamination.touches(x, y, x, y);
    }

    /** A block of a field macroblock covers eight lines of the frame. */
    private int blockAt(int list, int x, int y) {
        int address = addressAt(x, y);
        return MotionField.block(address, list, Blocks.at(x >> 2, y >> (motion.fieldMbs[address] ? 3 : 2)));
    }

    @Override
    public boolean lacksResidual(int address) {
        return withoutResidual.get(address);
    }

    @Override
    public boolean isFieldMacroblock(int address) {
        return motion.fieldMbs[address];
    }

    @Override
    public boolean isFieldPair() {
        return origins.size() == 2;
    }

    @Override
    public DecodedPicture field(PictureStructure structure) {
        if (!isFinished() || id.structure().isField() || !structure.isField() || heightMbs % 2 != 0) {
            throw new IllegalStateException("fields are for finished frames with an even number of macroblock rows");
        }
        Frame field = split(structure);
        field.awaitFinished();
        return field;
    }
}
