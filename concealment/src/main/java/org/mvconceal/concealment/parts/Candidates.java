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
    private int[] repeats = new int[32];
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
                repeats[i]++;
                return this;
            }
        }
        if (size() == vectors.length) {
            vectors = Arrays.copyOf(vectors, 2 * size());
            repeats = Arrays.copyOf(repeats, 2 * size());
        }
        vectors[size()] = mv;
        repeats[size()] = 1;
        references.add(reference);
        return this;
    }

    /** Adds the vectors, of both lists, of the good block that holds a luma sample of the damaged picture. */
    Candidates addAt(LostBlock block, int x, int y) {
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

    /** Adds the vectors of the 8x8 blocks of other macroblocks that touch a partition, corners included. */
    public Candidates addTouching(LostBlock block, Partitioning size, int partition) {
        int left = block.x() + size.x(partition);
        int top = block.y() + size.y(partition);
        int right = left + size.width();
        int bottom = top + size.height();
        for (int x = left + 4; x < right; x += 8) {
            addAt(block, x, top - 1).addAt(block, x, bottom);
        }
        for (int y = top + 4; y < bottom; y += 8) {
            addAt(block, left - 1, y).addAt(block, right, y);
        }
        addAt(block, left - 1, top - 1).addAt(block, right, top - 1);
        return addAt(block, left - 1, bottom).addAt(block, right, bottom);
    }

    /** Adds those of another set that serve for a reference: its own, and motion vectors scaled to its instant. */
    public Candidates addFrom(LostBlock block, Candidates others, DecodedPicture reference) {
        for (int i = 0; i < others.size(); i++) {
            if (others.serves(block, i, reference)) {
                add(reference, others.towards(block, i, reference));
            }
        }
        return this;
    }

    /** The mean, repeats included, of those that serve for a reference; the zero vector if none does. */
    public int mean(LostBlock block, DecodedPicture reference) {
        int x = 0;
        int y = 0;
        int count = 0;
        for (int i = 0; i < size(); i++) {
            if (serves(block, i, reference)) {
                int mv = towards(block, i, reference);
                x += repeats[i] * Mv.x(mv);
                y += repeats[i] * Mv.y(mv);
                count += repeats[i];
            }
        }
        return count == 0 ? Mv.ZERO : Mv.of(Math.round((float) x / count), Math.round((float) y / count));
    }

    /** How many, repeats included, serve for a reference. */
    public int serving(LostBlock block, DecodedPicture reference) {
        int count = 0;
        for (int i = 0; i < size(); i++) {
            count += serves(block, i, reference) ? repeats[i] : 0;
        }
        return count;
    }

    private boolean serves(LostBlock block, int index, DecodedPicture reference) {
        return reference(index) == reference
                || block.references().isTemporal(reference.id())
                        && block.references().isTemporal(reference(index).id());
    }

    /** A disparity vector serves for its own view only, and a motion vector for any instant, scaled by distance. */
    private int towards(LostBlock block, int index, DecodedPicture reference) {
        int now = block.picture().id().time();
        return reference(index) == reference
                ? vectors[index]
                : Mv.scale(
                        vectors[index],
                        reference.id().time() - now,
                        reference(index).id().time() - now);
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
