package org.mvconceal.sequences.container;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.internal.text.Spelling;

/**
 * The first H.264 track of a Matroska file (RFC 9559), read front to back, so pipes and unfinished files work. The
 * elements of interest have unique ids, which lets it enter their parents without tracking where those end.
 */
final class MatroskaReader extends BatchReader {
    private static final int SEGMENT = 0x18538067;
    private static final int TRACKS = 0x1654AE6B;
    private static final int TRACK_ENTRY = 0xAE;
    private static final int TRACK_NUMBER = 0xD7;
    private static final int CODEC_ID = 0x86;
    private static final int CODEC_PRIVATE = 0x63A2;
    private static final int BLOCK_ADDITION_MAPPING = 0x41E4;
    private static final int BLOCK_ADD_ID_EXTRA_DATA = 0x41ED;
    private static final int CONTENT_ENCODINGS = 0x6D80;
    private static final int CONTENT_ENCODING = 0x6240;
    private static final int CONTENT_COMPRESSION = 0x5034;
    private static final int CONTENT_COMP_SETTINGS = 0x4255;
    private static final int CONTENT_ENCRYPTION = 0x5035;
    private static final int CLUSTER = 0x1F43B675;
    private static final int BLOCK_GROUP = 0xA0;
    private static final int BLOCK = 0xA1;
    private static final int SIMPLE_BLOCK = 0xA3;
    private static final int XIPH_LACING = 1;
    private static final int EBML_LACING = 3;
    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final String H264 = "V_MPEG4/ISO/AVC";

    private final InputStream in;
    private final String name;
    private Track described = new Track();
    private Track video = described;
    private boolean needsParameterSets;
    private boolean inClusters;

    /** What a track entry says. */
    private static final class Track {
        long number = -1;
        String codec = "";
        final List<byte[]> records = new ArrayList<>();
        final SampleFormat format = new SampleFormat();
        /** Header stripping leaves these bytes out of every frame; any other encoding cannot be read. */
        byte[] stripped = new byte[0];

        boolean encoded;
        boolean encrypted;
    }

    MatroskaReader(InputStream in, String name) {
        this.in = in;
        this.name = name;
    }

    @Override
    boolean readBatch(Queue<byte[]> out) throws IOException {
        try {
            long id = variableInteger(in, true);
            long size = variableInteger(in, false);
            if (id < 0 || id > 0xFFFF_FFFFL || size < 0 || !readElement((int) id, size, out)) {
                skipToCluster();
            }
            return true;
        } catch (EOFException end) {
            requireReadableTrack();
            return false;
        }
    }

    /** Returns false if the element cannot be what it claims. */
    private boolean readElement(int id, long size, Queue<byte[]> out) throws IOException {
        switch (id) {
            case SEGMENT, TRACKS -> inClusters = false;
            case CLUSTER -> inClusters = true;
            case BLOCK_GROUP -> {}
            case BLOCK, SIMPLE_BLOCK -> {
                if (size > Nal.MAX_BYTES) {
                    return false;
                }
                readBlock(new ByteArrayInputStream(in.readNBytes((int) size)), out);
            }
            default -> {
                if (inClusters && id <= 0xFFFFFF && size > MAX_HEADER_BYTES) {
                    return false;
                }
                if (inClusters || !readTrackElement(id, size)) {
                    discard(size);
                }
            }
        }
        return true;
    }

    /** Returns false if the element is of no interest. */
    private boolean readTrackElement(int id, long size) throws IOException {
        switch (id) {
            case TRACK_ENTRY -> described = new Track();
            case BLOCK_ADDITION_MAPPING, CONTENT_ENCODINGS, CONTENT_ENCODING -> {}
            case CONTENT_COMPRESSION -> described.encoded = true;
            case CONTENT_ENCRYPTION -> described.encrypted = true;
            case CONTENT_COMP_SETTINGS -> described.stripped = content(size);
            case CODEC_PRIVATE, BLOCK_ADD_ID_EXTRA_DATA -> described.records.add(content(size));
            case TRACK_NUMBER -> {
                described.number = 0;
                for (byte part : content(size)) {
                    described.number = described.number << 8 | part & 0xFF;
                }
            }
            case CODEC_ID -> {
                described.codec = new String(content(size), StandardCharsets.ISO_8859_1).trim();
                if (!video.codec.equals(H264) && described.codec.startsWith("V_")) {
                    video = described;
                    needsParameterSets = true;
                }
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readBlock(ByteArrayInputStream block, Queue<byte[]> out) throws IOException {
        requireReadableTrack();
        try {
            if (variableInteger(block, false) != video.number) {
                return;
            }
            block.skipNBytes(2);
            skipLaceSizes(block, nextByte(block) >> 1 & 3);
        } catch (EOFException tooShort) {
            return;
        }
        if (needsParameterSets) {
            needsParameterSets = false;
            video.records.forEach(this::addRecords);
            out.addAll(video.format.parameterSets());
        }
        ByteBuffer frame = ByteBuffer.allocate(video.stripped.length + block.available());
        video.format.split(frame.put(video.stripped).put(block.readAllBytes()).flip(), out);
    }

    /** MVC's record comes in an element of its own, or after the base view's, behind a length and "mvcC". */
    private void addRecords(byte[] bytes) {
        int tag = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("mvcC");
        if (bytes.length > 0 && bytes[0] == 1) {
            video.format.addRecord(ByteBuffer.wrap(bytes));
        }
        if (tag >= 0) {
            video.format.addRecord(ByteBuffer.wrap(bytes).position(tag + 4));
        }
    }

    /** Laced frames follow one another, and their units carry their own lengths. */
    private static void skipLaceSizes(InputStream block, int lacing) throws IOException {
        for (int sizes = lacing == 0 ? 0 : nextByte(block); sizes > 0; ) {
            if (lacing == EBML_LACING) {
                variableInteger(block, false);
            }
            sizes -= lacing == XIPH_LACING && nextByte(block) == 0xFF ? 0 : 1;
        }
    }

    private void requireReadableTrack() {
        if (!video.codec.equals(H264)) {
            String other = video.codec.isEmpty() ? "" : ", only " + Spelling.quote(video.codec);
            throw new InputException(name + ": has no H.264 track" + other);
        }
        if (video.encrypted || (video.encoded && video.stripped.length == 0)) {
            throw new InputException(name + ": its video track is encrypted or zlib-compressed; remux it without that");
        }
    }

    private byte[] content(long size) throws IOException {
        if (size > MAX_HEADER_BYTES) {
            throw new InputException(name + ": the Matroska track list is damaged");
        }
        return in.readNBytes((int) size);
    }

    /** Reads instead of skipping, which a pipe cannot do. */
    private void discard(long size) throws IOException {
        for (long left = size; left > 0; left -= MAX_HEADER_BYTES) {
            if (in.readNBytes((int) Math.min(left, MAX_HEADER_BYTES)).length == 0) {
                throw new EOFException();
            }
        }
    }

    private void skipToCluster() throws IOException {
        int window = 0;
        while (window != CLUSTER) {
            window = window << 8 | nextByte(in);
        }
        variableInteger(in, false);
        inClusters = true;
    }

    /** An id, which keeps its length marker, or a size (RFC 8794, section 4); -1 if it is malformed. */
    private static long variableInteger(InputStream from, boolean keepMarker) throws IOException {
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

    private static int nextByte(InputStream from) throws IOException {
        int value = from.read();
        if (value < 0) {
            throw new EOFException();
        }
        return value;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
