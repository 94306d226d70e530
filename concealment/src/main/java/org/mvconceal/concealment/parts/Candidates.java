package org.mvconceal.concealment.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;

/** A set of vectors, each with its reference picture, in the order in which they were added. Reusable. */
public final class Candidates {
    /** Where each of the eight neighbours is asked for its vector: the middle of the shared edge, or the corner. */
    private static final int[] NEIGHBOUR_X = {8, -1, 16, 8, -1, 16, -1, 16};

    private static final int[] NEIGHBOUR_Y = {-1, 8, 8, 16, -1, -1, 16, 16};

    private final List<DecodedPicture> references = new ArrayList<>();
    private int[] vectors = new int[32];
    private int offered;

    public Candidates clear() {
        references.clear();
        offered = 0;
        return this;
    }

    /** Adds a candidate unless it is there already. */
    public Candidates add(DecodedPicture reference, int mv) {
        offered++;
        for (int i = 0; i < size(); i++) {
            if (vectors[i] == mv && references.get(i) == reference) {
                return this;
            }
        }
        if (size() == vectors.length) {
            vectors = Arrays.copyOf(vectors, 2 * size());
        }
        vectors[size()] = mv;
        references.add(reference);
        return this;
    }

    /** Adds the vectors, of both lists, of the good block that holds a luma sample of the damaged picture. */
    public Candidates addAt(LostBlock block, int x, int y) {
        DecodedPicture picture = block.picture();
        for (int list = 0; list < 2 && picture.statusAt(x, y) != MacroblockStatus.LOST; list++) {
            DecodedPicture reference = block.references().resolve(picture.target(list, x, y));
            if (reference != null) {
                add(reference, picture.vector(list, x, y));
            }
        }
        return this;
    }

    /** Adds the vectors of the eight neighbouring macroblocks. */
    public Candidates addNeighbours(LostBlock block) {
        for (int i = 0; i < NEIGHBOUR_X.length; i++) {
            addAt(block, block.x() + NEIGHBOUR_X[i], block.y() + NEIGHBOUR_Y[i]);
        }
        return this;
    }

    /** Adds the zero vector to the nearest temporal reference of each list, or without one to the nearest view. */
    public Candidates addZero(LostBlock block) {
        add(block.references().primary(), Mv.ZERO);
        List<DecodedPicture> nearest = block.references().nearestTemporal();
        return nearest.size() > 1 ? add(nearest.get(1), Mv.ZERO) : this;
    }

    public int size() {
        return references.size();
    }

    /** How many were added, repeats included. */
    public int offered() {
        return offered;
    }

    public DecodedPicture reference(int index) {
        return references.get(index);
    }

    public int mv(int index) {
        return vectors[index];
    }

    /** Tests them all, and returns the same {@code best}. */
    public BestMatch test(MatchCost cost, BestMatch best) {
        for (int i = 0; i < size(); i++) {
            best.test(cost, references.get(i), vectors[i]);
        }
        return best;
    }
}
