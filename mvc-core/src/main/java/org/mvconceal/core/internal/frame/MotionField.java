package org.mvconceal.core.internal.frame;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.macroblock.Blocks;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;

/**
 * A picture's vectors per 4x4 block and references per 8x8 quadrant, for both lists. A reference is kept as the slice's
 * index and as a slot, which names the same picture in every slice.
 */
public final class MotionField {
    /** The slot of an unused list. */
    public static final int NO_SLOT = 0;

    /** By {@link #block}; zero where the list is unused. */
    public final int[] vectors;
    /** By {@link #block} divided by four; -1 where the list is unused. */
    public final byte[] refIndices;
    /** Indexed as the reference indices. */
    public final short[] slots;
    /** By address: whether all the macroblock's blocks move alike. */
    public final boolean[] uniform;

    /** By address: whether a macroblock of a frame is a field macroblock, with vectors and references of fields. */
    public final boolean[] fieldMbs;

    /** Indexed as the reference indices; NaN where prediction is not weighted, and empty if none is. */
    private float[] weights = {};

    /** A concealer's threads may read these while one of them adds a target. */
    private final List<PictureId> targets = new CopyOnWriteArrayList<>();

    private final List<FrameOrder> targetOrders = new CopyOnWriteArrayList<>();

    public MotionField(int sizeMbs) {
        vectors = new int[32 * sizeMbs];
        refIndices = new byte[8 * sizeMbs];
        slots = new short[8 * sizeMbs];
        uniform = new boolean[sizeMbs];
        fieldMbs = new boolean[sizeMbs];
        Arrays.fill(refIndices, (byte) -1);
    }

    /** The index of a macroblock's 4x4 block, numbered as in {@link Blocks}. */
    public static int block(int address, int list, int block) {
        return 32 * address + 16 * list + block;
    }

    public int slotOf(PictureId target) {
        int index = targets.indexOf(target);
        return index < 0 ? slotOf(FrameOrder.of(target), target.structure()) : index + 1;
    }

    /** The slot of a frame, or of one of its fields. */
    public synchronized int slotOf(FrameOrder order, PictureStructure structure) {
        int index = targets.indexOf(order.id(structure));
        if (index < 0) {
            targetOrders.add(order);
            targets.add(order.id(structure));
            return targets.size();
        }
        return index + 1;
    }

    /** The frame that holds the {@link #target} of a block that has one. */
    public FrameOrder targetOrder(int block) {
        return targetOrders.get(slots[block >> 2] - 1);
    }

    /** The picture that the block with the given index predicts from. */
    public @Nullable PictureId target(int block) {
        int slot = slots[block >> 2];
        return slot == NO_SLOT ? null : targets.get(slot - 1);
    }

    /** Sets one list of a partition, packed as in {@link Partitions}. */
    public void set(int address, int list, int partition, int refIdx, int slot, int mv) {
        int base = block(address, list, 0);
        if (partition == Partitions.WHOLE) {
            for (int i = 0; i < 4; i++) {
                setQuadrant(base + 4 * i, refIdx, slot, mv);
            }
            return;
        }
        int left = Partitions.x(partition);
        int top = Partitions.y(partition);
        int step = (Partitions.width(partition) | Partitions.height(partition) | left | top) % 2 == 0 ? 2 : 1;
        for (int y = top; y < top + Partitions.height(partition); y += step) {
            for (int x = left; x < left + Partitions.width(partition); x += step) {
                int at = base + Blocks.at(x, y);
                if (step == 2) {
                    setQuadrant(at, refIdx, slot, mv);
                } else {
                    vectors[at] = mv;
                    refIndices[at >> 2] = (byte) refIdx;
                    slots[at >> 2] = (short) slot;
                }
            }
        }
    }

    private void setQuadrant(int at, int refIdx, int slot, int mv) {
        vectors[at] = mv;
        vectors[at + 1] = mv;
        vectors[at + 2] = mv;
        vectors[at + 3] = mv;
        refIndices[at >> 2] = (byte) refIdx;
        slots[at >> 2] = (short) slot;
    }

    /** The luma weight of the block with the given index, or NaN if its prediction is not weighted. */
    public float weight(int block) {
        return weights.length == 0 ? Float.NaN : weights[block >> 2];
    }

    /** For the block's whole quadrant. */
    public void setWeight(int block, float weight) {
        if (weights.length == 0 && !Float.isNaN(weight)) {
            weights = new float[slots.length];
            Arrays.fill(weights, Float.NaN);
        }
        if (weights.length > 0) {
            weights[block >> 2] = weight;
        }
    }

    /** Makes a macroblock predict from nothing. */
    public void clear(int address) {
        for (int block = 0; block < 32; block += 4) {
            setWeight(32 * address + block, Float.NaN);
        }
        set(address, 0, Partitions.WHOLE, -1, NO_SLOT, 0);
        set(address, 1, Partitions.WHOLE, -1, NO_SLOT, 0);
        uniform[address] = false;
    }

    /** Whether {@code count} blocks from the first, 4 or 16, share their vectors and references in both lists. */
    public boolean movesAlike(int address, int first, int count) {
        int at = block(address, 0, first);
        int differences = 0;
        for (int i = at + 1; i < at + count; i++) {
            differences |= vectors[i] ^ vectors[at] | vectors[i + 16] ^ vectors[at + 16];
        }
        for (int q = at >> 2, i = q + 1; i < q + count / 4; i++) {
            differences |= refIndices[i] ^ refIndices[q] | refIndices[i + 4] ^ refIndices[q + 4];
        }
        return differences == 0;
    }

    /** Makes it as new. */
    void reset() {
        Arrays.fill(vectors, 0);
        Arrays.fill(refIndices, (byte) -1);
        Arrays.fill(slots, (short) NO_SLOT);
        Arrays.fill(uniform, false);
        Arrays.fill(fieldMbs, false);
        weights = new float[0];
        targets.clear();
        targetOrders.clear();
    }

    /** Gives a new field the slots of another. */
    public void takeTargets(MotionField other) {
        targetOrders.addAll(other.targetOrders);
        targets.addAll(other.targets);
    }

    /** From a field whose slots this one has taken. */
    public void copyMacroblock(MotionField from, int address) {
        System.arraycopy(from.vectors, 32 * address, vectors, 32 * address, 32);
        System.arraycopy(from.refIndices, 8 * address, refIndices, 8 * address, 8);
        System.arraycopy(from.slots, 8 * address, slots, 8 * address, 8);
        uniform[address] = from.uniform[address];
        for (int i = 8 * address; from.weights.length > 0 && i < 8 * address + 8; i++) {
            setWeight(4 * i, from.weights[i]);
        }
    }

    /** Whether a macroblock has the same vectors and reference indices in another field, and is as uniform. */
    public boolean movesAs(MotionField other, int address) {
        int at = 32 * address;
        return uniform[address] == other.uniform[address]
                && Arrays.equals(vectors, at, at + 32, other.vectors, at, at + 32)
                && Arrays.equals(refIndices, at / 4, at / 4 + 8, other.refIndices, at / 4, at / 4 + 8);
    }

    public MotionField copy() {
        MotionField copy = new MotionField(uniform.length);
        System.arraycopy(vectors, 0, copy.vectors, 0, vectors.length);
        System.arraycopy(refIndices, 0, copy.refIndices, 0, refIndices.length);
        System.arraycopy(slots, 0, copy.slots, 0, slots.length);
        System.arraycopy(fieldMbs, 0, copy.fieldMbs, 0, fieldMbs.length);
        copy.takeTargets(this);
        return copy;
    }
}
