package org.mvconceal.workbench.robustness;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The ways in which a list of NAL units gets damaged. Each changes the list at one random place. */
enum Mutation {
    FLIP_BIT,
    FLIP_HEADER_BIT,
    FLIP_PARAMETER_SET_BIT,
    OVERWRITE_BYTES,
    TRUNCATE_UNIT,
    JOIN_UNITS,
    DROP_UNITS,
    REPEAT_UNITS,
    MOVE_UNITS,
    START_LATE,
    SPLICE_OTHER_STREAM;

    private static final int HEADER_BYTES = 10;
    private static final int LONGEST_RUN = 20;

    /** Up to 32 mutations of up to three kinds; the list that is given stays as it is. */
    static List<byte[]> applySome(List<byte[]> clean, List<byte[]> other, Random random) {
        List<byte[]> units = new ArrayList<>(clean);
        List<Mutation> kinds = random.ints(1 + random.nextInt(3), 0, values().length)
                .mapToObj(index -> values()[index])
                .toList();
        for (Mutation kind : kinds) {
            int times = kind == FLIP_PARAMETER_SET_BIT || kind == START_LATE ? 1 : 1 << random.nextInt(6);
            for (int i = 0; i < times && units.size() > 1; i++) {
                kind.apply(units, other, random);
            }
        }
        return units;
    }

    private void apply(List<byte[]> units, List<byte[]> other, Random random) {
        int at = random.nextInt(units.size() - 1);
        // Most streams have one copy of each parameter set, and nothing to decode without it.
        while (at < units.size() - 2 && isParameterSet(units.get(at)) && random.nextInt(50) > 0) {
            at++;
        }
        byte[] unit = units.get(at);
        switch (this) {
            case FLIP_BIT -> units.set(at, flipped(unit, unit.length, random));
            case FLIP_HEADER_BIT -> units.set(at, flipped(unit, HEADER_BYTES, random));
            case FLIP_PARAMETER_SET_BIT ->
                units.replaceAll(each ->
                        isParameterSet(each) && random.nextInt(4) == 0 ? flipped(each, each.length, random) : each);
            case OVERWRITE_BYTES -> units.set(at, overwritten(unit, random));
            case TRUNCATE_UNIT -> units.set(at, Arrays.copyOf(unit, 1 + random.nextInt(unit.length)));
            case JOIN_UNITS -> {
                byte[] next = units.remove(at + 1);
                units.set(
                        at,
                        ByteBuffer.allocate(unit.length + next.length)
                                .put(unit)
                                .put(next)
                                .array());
            }
            case DROP_UNITS -> run(units, at + 1, random).clear();
            case REPEAT_UNITS -> units.addAll(near(units, at, random), List.copyOf(run(units, at, random)));
            case MOVE_UNITS -> {
                List<byte[]> run = run(units, at, random);
                List<byte[]> moved = List.copyOf(run);
                run.clear();
                units.addAll(near(units, at, random), moved);
            }
            case START_LATE -> units.subList(0, at).removeIf(each -> !isParameterSet(each));
            case SPLICE_OTHER_STREAM ->
                units.addAll(at, run(other, random.nextBoolean() ? 0 : random.nextInt(other.size()), random));
        }
    }

    private static boolean isParameterSet(byte[] unit) {
        return Set.of(7, 8, 15).contains(unit[0] & 0x1F);
    }

    private static byte[] flipped(byte[] unit, int withinBytes, Random random) {
        byte[] copy = unit.clone();
        copy[random.nextInt(Math.min(withinBytes, copy.length))] ^= (byte) (1 << random.nextInt(8));
        return copy;
    }

    private static byte[] overwritten(byte[] unit, Random random) {
        byte[] copy = unit.clone();
        int filler = random.nextInt(3);
        for (int i = random.nextInt(copy.length), left = 1 + random.nextInt(64); i < copy.length && left > 0; left--) {
            copy[i++] = (byte) (filler == 0 ? 0 : filler == 1 ? 0xFF : random.nextInt());
        }
        return copy;
    }

    /** Mostly one unit, and sometimes many. */
    private static List<byte[]> run(List<byte[]> units, int from, Random random) {
        int length = random.nextBoolean() ? 1 : 1 + random.nextInt(LONGEST_RUN);
        return units.subList(from, Math.min(units.size(), from + length));
    }

    private static int near(List<byte[]> units, int at, Random random) {
        return Math.max(0, Math.min(units.size(), at + random.nextInt(2 * LONGEST_RUN) - LONGEST_RUN));
    }
}
