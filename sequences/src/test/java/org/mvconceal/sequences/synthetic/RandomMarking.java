package org.mvconceal.sequences.synthetic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * An encoder's account of its reference fields, from which it writes random but valid markings and list modifications.
 */
final class RandomMarking {
    static final int FRAME = -1;
    static final int MAX_FRAMES = 4;

    private static final int LONG_TERM_INDICES = 2;

    /** A frame's number counts on where frame_num wraps. */
    private static final class Held {
        final int number;
        final boolean[] fields = new boolean[2];
        int longTerm = -1;

        Held(int number) {
            this.number = number;
        }
    }

    private record Named(Held frame, int parity) {}

    private final Random random;
    private final List<Held> frames = new ArrayList<>();
    private Held current = new Held(0);
    private int parity;
    private boolean hasLongTermIndices;

    /** Whether a frame may lose one field alone. FFmpeg wrongly keeps such a frame in the lists of a frame picture. */
    private final boolean dropsSingleFields;

    RandomMarking(Random random, boolean dropsSingleFields) {
        this.random = random;
        this.dropsSingleFields = dropsSingleFields;
    }

    void start(int number, int newParity, boolean second, boolean idr) {
        current = second ? current : new Held(number);
        parity = newParity;
        if (idr) {
            frames.clear();
            hasLongTermIndices = false;
        }
    }

    /** How many pictures the current one can predict from. */
    int available() {
        return pictures().size();
    }

    private List<Named> pictures() {
        List<Named> pictures = new ArrayList<>();
        for (Held frame : frames) {
            for (int own : parity == FRAME ? List.of(FRAME) : List.of(0, 1)) {
                if (own == FRAME ? frame.fields[0] && frame.fields[1] : frame.fields[own]) {
                    pictures.add(new Named(frame, own));
                }
            }
        }
        return pictures;
    }

    /** PicNum or LongTermPicNum. */
    private int picNum(Named picture) {
        int number = picture.frame.longTerm < 0 ? picture.frame.number : picture.frame.longTerm;
        return parity == FRAME ? number : 2 * number + (picture.parity == parity ? 1 : 0);
    }

    private int currPicNum() {
        return parity == FRAME ? current.number : 2 * current.number + 1;
    }

    void writeModifications(Bits out, int steps) {
        out.flag(steps > 0);
        List<Named> pictures = pictures();
        Collections.shuffle(pictures, random);
        int predicted = currPicNum();
        for (Named picture : pictures.subList(0, steps)) {
            if (picture.frame.longTerm >= 0) {
                out.ue(2).ue(picNum(picture));
            } else {
                out.ue(picNum(picture) < predicted ? 0 : 1).ue(Math.abs(picNum(picture) - predicted) - 1);
                predicted = picNum(picture);
            }
        }
        if (steps > 0) {
            out.ue(3);
        }
    }

    /** dec_ref_pic_marking of a picture that is no IDR picture. */
    void writeMarking(Bits out, boolean adaptive) {
        boolean second = frames.contains(current);
        boolean operates = adaptive && random.nextInt(4) > 0;
        boolean full = !second && frames.size() == MAX_FRAMES;
        Held oldest =
                frames.stream().filter(frame -> frame.longTerm < 0).findFirst().orElse(current);

        out.flag(operates);
        if (operates) {
            if (full || oldest.number < current.number - 2 * MAX_FRAMES) {
                pictures().stream().filter(picture -> picture.frame == oldest).forEach(picture -> drop(out, picture));
            }
            operate(out);
            out.ue(0);
        } else if (full) {
            frames.remove(oldest);
        }
        markCurrent();
    }

    private void operate(Bits out) {
        List<Named> others =
                pictures().stream().filter(picture -> picture.frame != current).toList();
        Named chosen = others.isEmpty() ? null : others.get(random.nextInt(others.size()));
        int operation = random.nextInt(4);
        // FFmpeg forgets the first field when operation 6 marks the second, so only frames get it.
        if (operation == 0 && parity == FRAME) {
            current.longTerm = freeLongTermIndex(out);
            out.ue(6).ue(current.longTerm);
        } else if (operation == 1 && chosen != null && chosen.frame.longTerm < 0) {
            int index = freeLongTermIndex(out);
            others.stream()
                    .filter(picture -> picture.frame == chosen.frame)
                    .forEach(picture ->
                            out.ue(3).ue(currPicNum() - picNum(picture) - 1).ue(index));
            chosen.frame.longTerm = index;
        } else if (chosen != null) {
            others.stream()
                    .filter(picture -> dropsSingleFields ? picture == chosen : picture.frame == chosen.frame)
                    .forEach(picture -> drop(out, picture));
        }
    }

    private int freeLongTermIndex(Bits out) {
        if (!hasLongTermIndices) {
            out.ue(4).ue(LONG_TERM_INDICES);
            hasLongTermIndices = true;
        }
        int index = random.nextInt(LONG_TERM_INDICES);
        frames.removeIf(frame -> frame.longTerm == index);
        return index;
    }

    private void drop(Bits out, Named picture) {
        Held frame = picture.frame;
        out.ue(frame.longTerm < 0 ? 1 : 2)
                .ue(frame.longTerm < 0 ? currPicNum() - picNum(picture) - 1 : picNum(picture));
        frame.fields[0] &= picture.parity == 1;
        frame.fields[1] &= picture.parity == 0;
        frames.removeIf(other -> !other.fields[0] && !other.fields[1]);
    }

    void markCurrent() {
        current.fields[0] |= parity != 1;
        current.fields[1] |= parity != 0;
        if (!frames.contains(current)) {
            frames.add(current);
        }
    }
}
