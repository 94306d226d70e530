package org.mvconceal.sequences.container;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;

/** The containers, and how each is known by its first bytes. */
enum Format {
    ANNEX_B,
    RTP_DUMP,
    MP4,
    MATROSKA,
    TRANSPORT_STREAM;

    static final int HEAD_BYTES = 8192;

    private static final String REMUX = "; if it holds H.264, remux it: ffmpeg -i FILE -c copy out.mkv";
    private static final String RAW = "; encode it first";
    /** Signatures, as patterns over Latin-1, and what to say of each. */
    private static final String[][] FOREIGN = {
        {"YUV4MPEG2", "raw video, not an H.264 stream" + RAW},
        {"\\x89PNG|\\xFF\\xD8\\xFF[\\xE0\\xE1\\xDB]", "a picture, not an H.264 stream"},
        {"RIFF....AVI ", "an AVI file" + REMUX},
        {"FLV\\x01", "a Flash video file" + REMUX},
        {"\\x00\\x00\\x01\\xBA", "an MPEG program stream" + REMUX},
        {"\\x06\\x0E\\x2B\\x34", "an MXF file" + REMUX},
        {"\\x00\\x00\\x01[\\xB0\\xB3]", "MPEG-1, 2 or 4 video, not H.264"},
        {"\\x00{2,3}\\x01(\\x40\\x01\\x0C|\\x46\\x01.\\x00\\x00)", "H.265 (HEVC) video, not H.264"},
        {"DKIF", "VP8, VP9 or AV1 video, not H.264"},
        {"PK\\x03\\x04|\\x1F\\x8B\\x08", "a compressed archive; unpack it first"},
        {"#!rtpplay|\\xD4\\xC3\\xB2\\xA1|\\x0A\\x0D\\x0D\\x0A", "a network capture; extract its H.264 stream first"},
    };

    /** Annex B has no signature, and may start anywhere: it is what remains. */
    static Format of(byte[] head, String name) {
        if (head.length == 0) {
            throw new InputException(name + ": is empty");
        }
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (Stream.of("ftyp", "styp", "moov", "moof", "mdat", "free", "skip", "wide")
                .anyMatch(box -> text.startsWith(box, 4))) {
            return MP4;
        }
        if (text.startsWith("\u001AE\u00DF\u00A3")) {
            return MATROSKA;
        }
        if (RtpDumpReader.isPacketHeader(head)) {
            return RTP_DUMP;
        }
        if (text.startsWith("\0\0\0\1g")) {
            return ANNEX_B;
        }
        for (String[] foreign : FOREIGN) {
            if (Pattern.compile(foreign[0], Pattern.DOTALL).matcher(text).lookingAt()) {
                throw new InputException(name + ": is " + foreign[1]);
            }
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(".yuv") && !text.startsWith("\0\0\0\1")) {
            throw new InputException(name + ": is raw video, not an H.264 stream" + RAW);
        }
        return TransportPackets.packetBytes(head) > 0 ? TRANSPORT_STREAM : ANNEX_B;
    }
}
