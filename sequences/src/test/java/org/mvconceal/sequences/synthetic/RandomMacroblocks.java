package org.mvconceal.sequences.synthetic;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The CAVLC data of one slice: random types, references and vectors, PCM samples, and no residual. */
final class RandomMacroblocks {
    /** By mb_type of a B slice, and by sub_mb_type: the lists of each partition, as a digit with a bit for each. */
    private static final String[] B_TYPES =
            ",1,2,3,11,11,22,22,12,12,21,21,13,13,23,23,31,31,32,32,33,33".split(",", -1);

    private static final String[] B_SUB_TYPES = ",1,2,3,11,11,22,22,33,33,1111,2222,3333".split(",", -1);
    private static final String[] P_TYPES = {"1", "11", "11"};
    private static final String[] P_SUB_TYPES = {"1", "11", "11", "1111"};

    private final Bits out;
    private final Random random;

    /** The length of each list that the slice has. */
    private final int[] references;

    RandomMacroblocks(Bits out, Random random, int... references) {
        this.out = out;
        this.random = random;
        this.references = references;
    }

    void write(int count, boolean mbaff) {
        int run = 0;
        boolean field = false;
        for (int i = 0; i < count; i++) {
            if (references.length > 0 && random.nextInt(3) == 0) {
                run++;
                continue;
            }
            if (references.length > 0) {
                out.ue(run);
            }
            if (mbaff && (i % 2 == 0 || run > 0)) {
                field = random.nextBoolean();
                out.flag(field);
            }
            run = 0;
            if (references.length == 0 || random.nextInt(5) == 0) {
                intra();
            } else {
                inter(field);
            }
        }
        if (run > 0) {
            out.ue(run);
        }
    }

    private void intra() {
        int first = references.length == 0 ? 0 : references.length == 1 ? 5 : 23;
        if (random.nextBoolean()) {
            // Intra_4x4 or Intra_8x8, DC throughout, with a coded_block_pattern of zero.
            boolean large = random.nextBoolean();
            out.ue(first).flag(large).u(large ? 4 : 16, -1).ue(0).ue(3);
            return;
        }
        out.ue(first + 25).align();
        int level = 90 + random.nextInt(50);
        for (int i = 0; i < 384; i++) {
            out.u(8, level + i % 16 + random.nextInt(8));
        }
    }

    private void inter(boolean field) {
        String[] types = references.length == 1 ? P_TYPES : B_TYPES;
        String[] subTypes = references.length == 1 ? P_SUB_TYPES : B_SUB_TYPES;
        List<String> partitions = new ArrayList<>();
        if (random.nextInt(4) == 0) {
            out.ue(types.length);
            for (int i = 0; i < 4; i++) {
                partitions.add(subTypes[writeChoice(subTypes.length)]);
            }
        } else {
            types[writeChoice(types.length)].chars().forEach(lists -> partitions.add(Character.toString(lists)));
        }
        for (int list = 0; list < references.length; list++) {
            int count = references[list] * (field ? 2 : 1);
            for (String partition : partitions) {
                if (uses(partition, list) && count == 2) {
                    out.flag(random.nextBoolean());
                } else if (uses(partition, list) && count > 2) {
                    writeChoice(count);
                }
            }
        }
        for (int list = 0; list < references.length; list++) {
            for (String partition : partitions) {
                for (int i = 0; uses(partition, list) && i < 2 * partition.length(); i++) {
                    out.se(random.nextBoolean() ? 0 : random.nextInt(11) - 5);
                }
            }
        }
        out.ue(0);
    }

    private static boolean uses(String partition, int list) {
        return !partition.isEmpty() && (partition.charAt(0) - '0' >> list & 1) != 0;
    }

    private int writeChoice(int count) {
        int value = random.nextInt(count);
        out.ue(value);
        return value;
    }
}
