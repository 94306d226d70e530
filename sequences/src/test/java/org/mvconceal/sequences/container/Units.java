package org.mvconceal.sequences.container;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Lists of NAL units, and the bytes that tests build from them. */
public final class Units {
    private Units() {}

    public static List<byte[]> read(Path... files) throws IOException {
        return read(Streams.open(List.of(files)));
    }

    public static List<byte[]> read(NalSource source) throws IOException {
        try (source) {
            List<byte[]> units = new ArrayList<>();
            for (byte[] unit = source.next(); unit != null; unit = source.next()) {
                units.add(unit);
            }
            return units;
        }
    }

    /** A slice of filler that starts at macroblock 0, 1 or 2, and is told from others by its tag. */
    static byte[] slice(int firstMacroblock, int tag, int length) {
        byte[] slice = new byte[length];
        Arrays.fill(slice, (byte) (0x80 | tag));
        slice[0] = 0x41;
        slice[1] = (byte) new int[] {0x9A, 0x46, 0x66}[firstMacroblock];
        return slice;
    }

    public static byte[] annexB(List<byte[]> units) {
        return bytes(units.stream().map(unit -> bytes(1, unit)).toList());
    }

    /** The units of these types, as text that compares by content. */
    static List<String> hex(List<byte[]> units, Integer... types) {
        return units.stream()
                .filter(unit -> types.length == 0 || List.of(types).contains(Nal.type(unit)))
                .map(HexFormat.of()::formatHex)
                .toList();
    }

    /** Joins arrays, Latin-1 strings, lists of such parts, and numbers at the width of their type, high byte first. */
    static byte[] bytes(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Number number) {
                for (int i = part instanceof Byte ? 0 : part instanceof Short ? 1 : 3; i >= 0; i--) {
                    out.write(number.intValue() >> 8 * i);
                }
            } else if (part instanceof String text) {
                out.writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
            } else {
                out.writeBytes(part instanceof List<?> list ? bytes(list.toArray()) : (byte[]) part);
            }
        }
        return out.toByteArray();
    }
}
