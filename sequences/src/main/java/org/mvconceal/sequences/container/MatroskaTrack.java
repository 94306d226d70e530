package org.mvconceal.sequences.container;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.FfmpegAdvice;
import org.mvconceal.sequences.video.Display;

/** What a Matroska track entry says, gathered element by element (RFC 9559, 5.1.4). */
final class MatroskaTrack {
    private static final int NUMBER = 0xD7;
    private static final int CODEC_ID = 0x86;
    private static final int CODEC_PRIVATE = 0x63A2;
    private static final int DEFAULT_DURATION = 0x23E383;
    private static final int BLOCK_ADDITION_MAPPING = 0x41E4;
    private static final int BLOCK_ADD_ID_EXTRA_DATA = 0x41ED;
    private static final int CONTENT_ENCODINGS = 0x6D80;
    private static final int CONTENT_ENCODING = 0x6240;
    private static final int CONTENT_COMPRESSION = 0x5034;
    private static final int CONTENT_COMP_SETTINGS = 0x4255;
    private static final int CONTENT_ENCRYPTION = 0x5035;
    private static final int VIDEO = 0xE0;
    private static final int PIXEL_WIDTH = 0xB0;
    private static final int PIXEL_HEIGHT = 0xBA;
    private static final int CROP_BOTTOM = 0x54AA;
    private static final int CROP_TOP = 0x54BB;
    private static final int CROP_LEFT = 0x54CC;
    private static final int CROP_RIGHT = 0x54DD;
    private static final int DISPLAY_WIDTH = 0x54B0;
    private static final int DISPLAY_HEIGHT = 0x54BA;
    private static final int COLOUR = 0x55B0;
    private static final int RANGE = 0x55B9;
    private static final Set<Integer> PARENTS = Set.of(
            BLOCK_ADDITION_MAPPING,
            CONTENT_ENCODINGS,
            CONTENT_ENCODING,
            CONTENT_COMPRESSION,
            CONTENT_ENCRYPTION,
            VIDEO,
            COLOUR);
    private static final Set<Integer> VALUES = Set.of(
            NUMBER,
            CODEC_ID,
            CODEC_PRIVATE,
            DEFAULT_DURATION,
            BLOCK_ADD_ID_EXTRA_DATA,
            CONTENT_COMP_SETTINGS,
            PIXEL_WIDTH,
            PIXEL_HEIGHT,
            CROP_BOTTOM,
            CROP_TOP,
            CROP_LEFT,
            CROP_RIGHT,
            DISPLAY_WIDTH,
            DISPLAY_HEIGHT,
            RANGE);
    private static final byte[] EMPTY = {};

    final SampleFormat format = new SampleFormat();

    private final Map<Integer, byte[]> elements = new HashMap<>();

    /** Notes an element whose children are of interest; returns false for any other. */
    boolean enter(int id) {
        if (PARENTS.contains(id)) {
            elements.put(id, EMPTY);
        }
        return PARENTS.contains(id);
    }

    static boolean wants(int id) {
        return VALUES.contains(id);
    }

    /** MVC's record comes in an element of its own, or after the base view's, behind a length and "mvcC". */
    void put(int id, byte[] content) {
        elements.put(id, content);
        if (id == CODEC_PRIVATE || id == BLOCK_ADD_ID_EXTRA_DATA) {
            format.addPrivateData(content);
            int tag = new String(content, StandardCharsets.ISO_8859_1).indexOf("mvcC");
            if (tag >= 0) {
                format.addRecord(ByteBuffer.wrap(content).position(tag + 4));
            }
        }
    }

    private long value(int id) {
        return Ebml.unsigned(elements.getOrDefault(id, EMPTY));
    }

    private String codec() {
        return new String(elements.getOrDefault(CODEC_ID, EMPTY), StandardCharsets.ISO_8859_1).trim();
    }

    boolean isVideo() {
        return codec().startsWith("V_");
    }

    boolean isH264() {
        return codec().equals("V_MPEG4/ISO/AVC");
    }

    long number() {
        return value(NUMBER);
    }

    /** The seconds that a frame lasts, or NaN. */
    double period() {
        return value(DEFAULT_DURATION) > 0 ? value(DEFAULT_DURATION) / 1e9 : Double.NaN;
    }

    /** The bytes that header stripping leaves out of every frame. */
    byte[] stripped() {
        return elements.getOrDefault(CONTENT_COMP_SETTINGS, EMPTY);
    }

    Display display() {
        long width = value(PIXEL_WIDTH) - value(CROP_LEFT) - value(CROP_RIGHT);
        long height = value(PIXEL_HEIGHT) - value(CROP_TOP) - value(CROP_BOTTOM);
        Display shape = Display.UNSTATED.withAspect(value(DISPLAY_WIDTH) * height, value(DISPLAY_HEIGHT) * width);
        return value(RANGE) == 1 || value(RANGE) == 2 ? shape.withFullRange(value(RANGE) == 2) : shape;
    }

    void requireReadable(String name) {
        if (!isH264()) {
            throw Refusals.noTrack(name, isVideo() ? List.of(codec()) : List.of(), isVideo());
        }
        if (elements.containsKey(CONTENT_ENCRYPTION)) {
            throw Refusals.encrypted(name);
        }
        if (elements.containsKey(CONTENT_COMPRESSION) && stripped().length == 0) {
            throw new InputException(
                    name + ": its video track is zlib-compressed; remux it: " + FfmpegAdvice.remux(name));
        }
    }
}
