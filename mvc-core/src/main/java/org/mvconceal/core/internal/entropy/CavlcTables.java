package org.mvconceal.core.internal.entropy;

/** The code tables of CAVLC (Tables 9-4, 9-5 and 9-7 to 9-10). */
@SuppressWarnings("MutablePublicArray") // Tables for the inner loops of reader and writer, in an internal package.
public final class CavlcTables {
    /** coded_block_pattern by code number, for Intra_4x4 and Intra_8x8 macroblocks. */
    public static final byte[] INTRA_PATTERNS = {
        47, 31, 15, 0, 23, 27, 29, 30, 7, 11, 13, 14, 39, 43, 45, 46, 16, 3, 5, 10, 12, 19, 21, 26, 28, 35, 37, 42, 44,
        1, 2, 4, 8, 17, 18, 20, 24, 6, 9, 22, 25, 32, 33, 34, 36, 40, 38, 41
    };

    public static final byte[] INTER_PATTERNS = {
        0, 16, 1, 2, 4, 8, 32, 3, 5, 10, 12, 15, 47, 7, 11, 13, 14, 6, 9, 31, 35, 37, 42, 44, 33, 34, 36, 40, 39, 43,
        45, 46, 17, 18, 20, 24, 19, 21, 26, 28, 23, 27, 29, 30, 22, 25, 38, 41
    };

    static final byte[] MONOCHROME_INTRA_PATTERNS = {15, 0, 7, 11, 13, 14, 3, 5, 10, 12, 1, 2, 4, 8, 6, 9};
    static final byte[] MONOCHROME_INTER_PATTERNS = {0, 1, 2, 4, 8, 3, 5, 10, 12, 15, 7, 11, 13, 14, 6, 9};

    private static final VlcTable[] TOKENS = {
        new VlcTable(
                new int[] {2, 0, 0, 0, 6, 1, 0, 0, 6, 6, 3, 0, 6, 7, 7, 6, 6, 8, 8, 7},
                new int[] {1, 0, 0, 0, 7, 1, 0, 0, 4, 6, 1, 0, 3, 3, 2, 5, 2, 3, 2, 0}),
        new VlcTable(
                new int[] {
                    1, 0, 0, 0, 6, 2, 0, 0, 8, 6, 3, 0, 9, 8, 7, 5, 10, 9, 8, 6, 11, 10, 9, 7, 13, 11, 10, 8, 13, 13,
                    11, 9, 13, 13, 13, 10, 14, 14, 13, 11, 14, 14, 14, 13, 15, 15, 14, 14, 15, 15, 15, 14, 16, 15, 15,
                    15, 16, 16, 16, 15, 16, 16, 16, 16, 16, 16, 16, 16
                },
                new int[] {
                    1, 0, 0, 0, 5, 1, 0, 0, 7, 4, 1, 0, 7, 6, 5, 3, 7, 6, 5, 3, 7, 6, 5, 4, 15, 6, 5, 4, 11, 14, 5, 4,
                    8, 10, 13, 4, 15, 14, 9, 4, 11, 10, 13, 12, 15, 14, 9, 12, 11, 10, 13, 8, 15, 1, 9, 12, 11, 14, 13,
                    8, 7, 10, 9, 12, 4, 6, 5, 8
                }),
        new VlcTable(
                new int[] {
                    2, 0, 0, 0, 6, 2, 0, 0, 6, 5, 3, 0, 7, 6, 6, 4, 8, 6, 6, 4, 8, 7, 7, 5, 9, 8, 8, 6, 11, 9, 9, 6, 11,
                    11, 11, 7, 12, 11, 11, 9, 12, 12, 12, 11, 12, 12, 12, 11, 13, 13, 13, 12, 13, 13, 13, 13, 13, 14,
                    13, 13, 14, 14, 14, 13, 14, 14, 14, 14
                },
                new int[] {
                    3, 0, 0, 0, 11, 2, 0, 0, 7, 7, 3, 0, 7, 10, 9, 5, 7, 6, 5, 4, 4, 6, 5, 6, 7, 6, 5, 8, 15, 6, 5, 4,
                    11, 14, 13, 4, 15, 10, 9, 4, 11, 14, 13, 12, 8, 10, 9, 8, 15, 14, 13, 12, 11, 10, 9, 12, 7, 11, 6,
                    8, 9, 8, 10, 1, 7, 6, 5, 4
                }),
        new VlcTable(
                new int[] {
                    4, 0, 0, 0, 6, 4, 0, 0, 6, 5, 4, 0, 6, 5, 5, 4, 7, 5, 5, 4, 7, 5, 5, 4, 7, 6, 6, 4, 7, 6, 6, 4, 8,
                    7, 7, 5, 8, 8, 7, 6, 9, 8, 8, 7, 9, 9, 8, 8, 9, 9, 9, 8, 10, 9, 9, 9, 10, 10, 10, 10, 10, 10, 10,
                    10, 10, 10, 10, 10
                },
                new int[] {
                    15, 0, 0, 0, 15, 14, 0, 0, 11, 15, 13, 0, 8, 12, 14, 12, 15, 10, 11, 11, 11, 8, 9, 10, 9, 14, 13, 9,
                    8, 10, 9, 8, 15, 14, 13, 13, 11, 14, 10, 12, 15, 10, 13, 12, 11, 14, 9, 12, 8, 10, 13, 8, 13, 7, 9,
                    12, 9, 12, 11, 10, 5, 8, 7, 6, 1, 4, 3, 2
                })
    };

    private static final VlcTable[] TOTAL_ZEROS = {
        words("1 011 010 0011 0010 00011 00010 000011 000010 0000011 0000010 00000011 00000010"
                + " 000000011 000000010 000000001"),
        words("111 110 101 100 011 0101 0100 0011 0010 00011 00010 000011 000010 000001 000000"),
        words("0101 111 110 101 0100 0011 100 011 0010 00011 00010 000001 00001 000000"),
        words("00011 111 0101 0100 110 101 100 0011 011 0010 00010 00001 00000"),
        words("0101 0100 0011 111 110 101 100 011 0010 00001 0001 00000"),
        words("000001 00001 111 110 101 100 011 010 0001 001 000000"),
        words("000001 00001 101 100 011 11 010 0001 001 000000"),
        words("000001 0001 00001 011 11 10 010 001 000000"),
        words("000001 000000 0001 11 10 001 01 00001"),
        words("00001 00000 001 11 10 01 0001"),
        words("0000 0001 001 010 1 011"),
        words("0000 0001 01 1 001"),
        words("000 001 1 01"),
        words("00 01 1"),
        words("0 1")
    };

    private static final VlcTable[] CHROMA_DC_ZEROS = {words("1 01 001 000"), words("1 01 00"), words("1 0")};

    private static final VlcTable[] RUNS = {
        words("1 0"),
        words("1 01 00"),
        words("11 10 01 00"),
        words("11 10 01 001 000"),
        words("11 10 011 010 001 000"),
        words("11 000 001 011 010 101 100"),
        words("111 110 101 100 011 010 001 0001 00001 000001 0000001 00000001 000000001 0000000001 00000000001")
    };

    private CavlcTables() {}

    /** coeff_token for nC from -1 to 7, by {@code 4 * TotalCoeff + TrailingOnes}; above that it has a fixed length. */
    public static VlcTable token(int expected) {
        return TOKENS[expected < 0 ? 0 : expected < 2 ? 1 : expected < 4 ? 2 : 3];
    }

    public static VlcTable totalZeros(boolean chromaDc, int totalCoeffs) {
        return (chromaDc ? CHROMA_DC_ZEROS : TOTAL_ZEROS)[totalCoeffs - 1];
    }

    public static VlcTable runBefore(int zerosLeft) {
        return RUNS[Math.min(7, zerosLeft) - 1];
    }

    private static VlcTable words(String text) {
        String[] words = text.split(" ", -1);
        int[] lengths = new int[words.length];
        int[] codes = new int[words.length];
        for (int i = 0; i < words.length; i++) {
            lengths[i] = words[i].length();
            codes[i] = Integer.parseInt(words[i], 2);
        }
        return new VlcTable(lengths, codes);
    }
}
