package org.mvconceal.sequences.userio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mvconceal.sequences.InputException;

/** The one place that decodes the files that people type or save from an editor or a spreadsheet. */
public final class TextFile {
    /** Room for a CSV mask of several million macroblocks. */
    public static final int MAX_BYTES = 64 << 20;

    private static final int SNIFFED_BYTES = 4096;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final String DOS_END_OF_FILE = "\u001A";

    private TextFile() {}

    /**
     * The text of a file in UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. Lines end in {@code \n}, no-break
     * spaces are plain ones, and there is no byte-order mark.
     */
    public static String read(Path file) {
        String name = InputFile.name(file);
        try (InputStream in = InputFile.open(file)) {
            if (!InputFile.isSeekable(file) || Files.size(file) <= MAX_BYTES) {
                byte[] bytes = in.readNBytes(MAX_BYTES + 1);
                if (bytes.length <= MAX_BYTES) {
                    return decode(bytes, name);
                }
            }
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
        throw new InputException(name + ": is larger than " + (MAX_BYTES >> 20) + " MB, the limit for a text file");
    }

    /** As {@link #read}, for bytes at hand; {@code name} is for messages. */
    public static String decode(byte[] bytes, String name) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(name + ": is an office document or a ZIP archive; save it as plain text or CSV");
        }
        Charset charset = charsetOf(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InputException(name + ": is not text, or is damaged " + charset + "; save it as UTF-8", e);
            }
            int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
            text = new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
        }
        if (text.endsWith(DOS_END_OF_FILE)) {
            text = text.substring(0, text.length() - 1);
        }
        text = text.replace(BYTE_ORDER_MARK, "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ');
        requirePrintable(text, name);
        return text;
    }

    private static void requirePrintable(String text, String name) {
        for (int i = 0, line = 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                line++;
            } else if (c < ' ' && c != '\t' && c != '\f') {
                throw new InputException(name + ":" + line + ": holds binary data (byte " + (int) c + "), not text");
            }
        }
    }

    private static Charset charsetOf(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        // Without a mark, UTF-16 shows in the zero high bytes of its digits, Latin letters and punctuation.
        int[] zeros = new int[2];
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        for (int i = 0; i < length; i++) {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || (zeros[0] > length / 8 && zeros[0] > 8 * zeros[1])) {
            return StandardCharsets.UTF_16BE;
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (zeros[1] > length / 8 && zeros[1] > 8 * zeros[0])) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
