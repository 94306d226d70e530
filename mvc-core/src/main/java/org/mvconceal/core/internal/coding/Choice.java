package org.mvconceal.core.internal.coding;

import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.picture.MacroblockType;

/** One way to code a macroblock, with its price. */
final class Choice {
    /** Two lists of four partitions, or one list of sixteen. */
    private static final int MAX_VECTORS = 16;

    final Macroblock mb = new Macroblock();
    /** The next free index in the macroblock's data. */
    int end;

    float lumaError;
    float chromaError;
    /** Squared error plus weighted bits. */
    float cost;

    Choice() {
        mb.data = new int[MAX_VECTORS + Macroblock.PCM_SAMPLES];
        mb.levelsAt = MAX_VECTORS;
    }

    /** Starts anew, with no motion and no levels. */
    Choice start(CurrentMacroblock site, MacroblockType type) {
        mb.address = site.address;
        mb.type = type;
        mb.qp = type == MacroblockType.PCM ? 0 : site.header.qp;
        mb.chromaMode = 0;
        mb.intraModes = 0;
        mb.subShapes = 0;
        mb.refIndices = -1;
        dropLevels();
        return this;
    }

    void dropLevels() {
        mb.transform8x8 = mb.type == MacroblockType.INTRA_8X8;
        mb.codedBlocks = 0;
        end = mb.levelsAt;
        lumaError = 0;
        chromaError = 0;
    }

    /** Takes on the chroma levels of another choice, which start at index {@code from} of its data. */
    void appendChroma(Choice other, int from) {
        System.arraycopy(other.mb.data, from, mb.data, end, other.end - from);
        end += other.end - from;
        mb.codedBlocks |= other.mb.codedBlocks & ~(0xFFFF | 1 << Macroblock.LUMA_DC);
        mb.chromaMode = other.mb.chromaMode;
        chromaError = other.chromaError;
    }

    void copy(Choice other) {
        Macroblock from = other.mb;
        mb.address = from.address;
        mb.type = from.type;
        mb.qp = from.qp;
        mb.transform8x8 = from.transform8x8;
        mb.codedBlocks = from.codedBlocks;
        mb.intraModes = from.intraModes;
        mb.chromaMode = from.chromaMode;
        mb.subShapes = from.subShapes;
        mb.refIndices = from.refIndices;
        System.arraycopy(from.data, 0, mb.data, 0, other.end);
        end = other.end;
        lumaError = other.lumaError;
        chromaError = other.chromaError;
        cost = other.cost;
    }
}
