package org.mvconceal.workbench.python;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.mvconceal.sequences.Plane;

/** An array as NumPy holds it: rows first, and the lowest byte of each number first. */
public final class NdArray {
    public static final String BOOLEANS = "|b1";
    public static final String BYTES = "|u1";
    public static final String SHORTS = "<i2";
    public static final String INTEGERS = "<i4";

    private static final int NPY_ALIGNMENT = 64;
    private static final String NPY_SIGNATURE = "\u0093NUMPY\1\0";

    private final String dtype;
    private final int[] shape;
    private final ByteBuffer data;

    /** Zeros of a type such as {@link #SHORTS}. */
    NdArray(String dtype, int... shape) {
        this.dtype = dtype;
        this.shape = shape;
        int itemBytes = Integer.parseInt(dtype.substring(2)) * (dtype.charAt(1) == 'U' ? Integer.BYTES : 1);
        for (int side : shape) {
            itemBytes = Math.multiplyExact(itemBytes, side);
        }
        data = ByteBuffer.allocate(itemBytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static NdArray of(Plane plane) {
        NdArray array = new NdArray(BYTES, plane.height(), plane.width());
        for (int y = 0; y < plane.height(); y++) {
            array.data.put(plane.samples(), plane.index(0, y), plane.width());
        }
        return array;
    }

    /** One string, which loads without pickle. */
    public static NdArray of(String text) {
        int[] characters = text.codePoints().toArray();
        NdArray array = new NdArray("<U" + characters.length);
        array.data.asIntBuffer().put(characters);
        return array;
    }

    String dtype() {
        return dtype;
    }

    int[] shape() {
        return shape;
    }

    ByteBuffer data() {
        return data;
    }

    /** The backing array, not a copy. */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated here, and covers its array.
    byte[] bytes() {
        return data.array();
    }

    /** Writes it as an .npy file of version 1.0. */
    public void writeNpy(OutputStream out) throws IOException {
        String sides = Arrays.stream(shape).mapToObj(side -> side + ",").collect(Collectors.joining(" "));
        String facts = "{'descr': '" + dtype + "', 'fortran_order': False, 'shape': (" + sides + "), }";
        int unpadded = NPY_SIGNATURE.length() + Short.BYTES + facts.length() + 1;
        String header = facts + " ".repeat(Math.floorMod(-unpadded, NPY_ALIGNMENT)) + "\n";
        String length = "" + (char) (header.length() & 0xFF) + (char) (header.length() >> Byte.SIZE);
        out.write((NPY_SIGNATURE + length + header).getBytes(StandardCharsets.ISO_8859_1));
        out.write(bytes());
    }
}
