package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jcodec.containers.mp4.boxes.ChunkOffsets64Box;
import org.jcodec.containers.mp4.boxes.ChunkOffsetsBox;
import org.jcodec.containers.mp4.boxes.CompositionOffsetsBox;
import org.jcodec.containers.mp4.boxes.CompositionOffsetsBox.Entry;
import org.jcodec.containers.mp4.boxes.SampleSizesBox;
import org.jcodec.containers.mp4.boxes.SampleToChunkBox;
import org.jcodec.containers.mp4.boxes.SampleToChunkBox.SampleToChunkEntry;
import org.jcodec.containers.mp4.boxes.TimeToSampleBox;
import org.jcodec.containers.mp4.boxes.TimeToSampleBox.TimeToSampleEntry;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.container.Mp4File.Atom;

/** Walks the samples that a track's stbl box lists. */
final class Mp4SampleTable {
    private final SampleSizesBox sizes;
    private final int sampleCount;
    private final long[] chunkOffsets;
    private final SampleToChunkEntry[] chunkRuns;
    private final TimeToSampleEntry[] durations;
    private final Entry[] delays;
    private int sample;
    private int chunk;
    private int chunkRun;
    private int leftInChunk;
    private int duration = -1;
    private int leftAtDuration;
    private int delay = -1;
    private int leftAtDelay;
    private long offset;
    private long time;

    Mp4SampleTable(Mp4File file, Atom table) throws IOException {
        Atom compact = file.find(table, "stz2");
        sizes = compact != null
                ? compactSizes(file, compact)
                : file.parse(file.require(table, "stsz"), SampleSizesBox::new);
        sampleCount = sizes.getDefaultSize() == 0 ? sizes.getSizes().length : sizes.getCount();
        Atom wide = file.find(table, "co64");
        chunkOffsets = wide != null
                ? file.parse(wide, ChunkOffsets64Box::new).getChunkOffsets()
                : file.parse(file.require(table, "stco"), ChunkOffsetsBox::new).getChunkOffsets();
        chunkRuns =
                file.parse(file.require(table, "stsc"), SampleToChunkBox::new).getSampleToChunk();
        durations =
                file.parse(file.require(table, "stts"), TimeToSampleBox::new).getEntries();
        Atom composition = file.find(table, "ctts");
        delays = composition == null
                ? new Entry[0]
                : file.parse(composition, CompositionOffsetsBox::new).getEntries();
    }

    /** Sizes of 4, 8 or 16 bits (ISO/IEC 14496-12, 8.7.3.3). */
    private static SampleSizesBox compactSizes(Mp4File file, Atom box) throws IOException {
        ByteBuffer table = file.content(box);
        int bits = table.remaining() < 12 ? 0 : table.get(7);
        if ((bits != 4 && bits != 8 && bits != 16)
                || Integer.toUnsignedLong(table.getInt(8)) * bits > 8L * (table.remaining() - 12)) {
            throw file.error("the MP4 index is damaged or cut short in its stz2 box");
        }
        int[] sizes = new int[table.getInt(8)];
        Arrays.setAll(sizes, i -> switch (bits) {
            case 4 -> table.get(12 + i / 2) >> (i % 2 == 0 ? 4 : 0) & 15;
            case 8 -> table.get(12 + i) & 0xFF;
            default -> table.getShort(12 + 2 * i) & 0xFFFF;
        });
        return SampleSizesBox.createSampleSizesBox2(sizes);
    }

    /** The time at which the samples so far end. */
    long time() {
        return time;
    }

    @Nullable
    Mp4Sample next() {
        while (leftInChunk <= 0 && chunk < chunkOffsets.length && chunkRuns.length > 0) {
            offset = chunkOffsets[chunk++];
            while (chunkRun + 1 < chunkRuns.length && chunkRuns[chunkRun + 1].getFirst() <= chunk) {
                chunkRun++;
            }
            leftInChunk = chunkRuns[chunkRun].getCount();
        }
        if (leftInChunk <= 0 || sample >= sampleCount) {
            return null;
        }
        while (leftAtDuration <= 0 && duration + 1 < durations.length) {
            leftAtDuration = durations[++duration].getSampleCount();
        }
        while (leftAtDelay <= 0 && delay + 1 < delays.length) {
            leftAtDelay = delays[++delay].getCount();
        }
        int size = sizes.getDefaultSize() == 0 ? sizes.getSizes()[sample] : sizes.getDefaultSize();
        Mp4Sample next = new Mp4Sample(
                offset,
                Integer.toUnsignedLong(size),
                chunkRuns[chunkRun].getEntry(),
                time,
                leftAtDelay > 0 ? delays[delay].getOffset() : 0);
        offset += next.size();
        time += duration < 0 ? 1 : durations[duration].getSampleDuration();
        sample++;
        leftInChunk--;
        leftAtDuration--;
        leftAtDelay--;
        return next;
    }
}
