package org.mvconceal.sequences.container;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** The numbers of EBML (RFC 8794), on which Matroska is built. */
final class Ebml {
    private Ebml() {}

    /** An id, which keeps its length marker, or a size (section 4); -1 if it is malformed. */
    static long variableInteger(InputStream from, boolean keepMarker) throws IOException {
        int first = nextByte(from);
        if (first == 0) {
            return -1;
        }
        long value = keepMarker ? first : first - Integer.highestOneBit(first);
        for (int more = Integer.numberOfLeadingZeros(first) - 24; more > 0; more--) {
            value = value << 8 | nextByte(from);
        }
        return value;
    }

    /** A variable integer that is stored with half its range added. */
    static long signedInteger(InputStream from) throws IOException {
        long marked = variableInteger(from, true);
        long marker = Long.highestOneBit(marked);
        return marked - marker - (marker / 2 - 1);
    }

    static long unsigned(byte[] content) {
        long value = 0;
        for (byte part : content) {
            value = value << 8 | part & 0xFF;
        }
        return value;
    }

    static int nextByte(InputStream from) throws IOException {
        int value = from.read();
        if (value < 0) {
            throw new EOFException();
        }
        return value;
    }
}
