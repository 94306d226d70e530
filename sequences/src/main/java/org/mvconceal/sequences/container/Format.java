package org.mvconceal.sequences.container;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.capture.Capture;
import org.mvconceal.sequences.userio.FfmpegAdvice;

/** The containers, and how each is known by its first bytes. */
enum Format {
    ANNEX_B,
    RTP_DUMP,
    MP4,
    MATROSKA,
    AVI,
    DHAV,
    CAPTURE,
    TRANSPORT_STREAM;

    static final int HEAD_BYTES = 8192;

    private static final String RAW = "raw video, not an H.264 stream; encode it first";
    private static final List<Foreign> FOREIGN = List.of(
            Foreign.plain("YUV4MPEG2", RAW),
            Foreign.plain("\\x89PNG|\\xFF\\xD8\\xFF[\\xE0\\xE1\\xDB]", "a picture, not an H.264 stream"),
            Foreign.container("FLV\\x01", "a Flash video (FLV) file", FfmpegAdvice::remux),
            Foreign.container("(IMKH.{36})?\\x00\\x00\\x01\\xBA", "an MPEG program stream", FfmpegAdvice::extract),
            Foreign.container("\\x06\\x0E\\x2B\\x34", "an MXF file", FfmpegAdvice::extract),
            Foreign.container("\\x30\\x26\\xB2\\x75\\x8E\\x66", "an ASF or WMV file", FfmpegAdvice::extract),
            Foreign.container("nut/multimedia", "a NUT file", FfmpegAdvice::remux),
            Foreign.codec("\\x00\\x00\\x01[\\xB0\\xB3]", "MPEG-1, 2 or 4"),
            Foreign.codec("\\x00{2,3}\\x01(\\x40\\x01\\x0C|\\x46\\x01.\\x00\\x00)", "H.265 (HEVC)"),
            Foreign.codec("DKIF", "VP8, VP9 or AV1"),
            Foreign.codec("OggS.{24}\\x80theora", "Theora"),
            Foreign.plain("PK\\x03\\x04|\\x1F\\x8B\\x08", "a compressed archive; unpack it first"),
            Foreign.plain("#!rtpplay|snoop\\x00{3}|GMBU", "a capture in a format that is not read; save it as pcapng"));

    /** A signature, as a pattern over Latin-1, and what to say of a file of a given name that starts with it. */
    private record Foreign(String signature, UnaryOperator<String> description) {
        static Foreign plain(String signature, String what) {
            return new Foreign(signature, name -> what);
        }

        static Foreign container(String signature, String what, UnaryOperator<String> command) {
            return new Foreign(signature, name -> what + "; if it holds H.264, remux it: " + command.apply(name));
        }

        static Foreign codec(String signature, String what) {
            return new Foreign(signature, name -> what + " video, not H.264" + Refusals.convert(name));
        }
    }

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
        if (Capture.recognises(head)) {
            return CAPTURE;
        }
        if (starts(text, "RIFF....AVI ")) {
            return AVI;
        }
        if (starts(text, "DHAV|DAHUA|.*dhav....DHAV")) {
            return DHAV;
        }
        if (RtpDumpReader.isPacketHeader(head)) {
            return RTP_DUMP;
        }
        if (text.startsWith("\0\0\0\1g")) {
            return ANNEX_B;
        }
        for (Foreign foreign : FOREIGN) {
            if (starts(text, foreign.signature)) {
                throw new InputException(name + ": is " + foreign.description.apply(name));
            }
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(".yuv") && !text.startsWith("\0\0\0\1")) {
            throw new InputException(name + ": is " + RAW);
        }
        if (TransportPackets.packetBytes(head) > 0) {
            return TRANSPORT_STREAM;
        }
        // A disc's AACS leaves only the first 16 of every 6144 bytes in the clear, and sets their copy permission bits.
        if (starts(text, "[\\xC0-\\xFF]...G\\x40\\x00.{6137}[\\xC0-\\xFF]...G")) {
            throw Refusals.encrypted(name);
        }
        return ANNEX_B;
    }

    private static boolean starts(String text, String signature) {
        return Pattern.compile(signature, Pattern.DOTALL).matcher(text).lookingAt();
    }
}
