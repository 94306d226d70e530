package org.mvconceal.sequences.container;

import java.io.IOException;
import org.jcodec.containers.mp4.boxes.ChunkOffsets64Box;
import org.jcodec.containers.mp4.boxes.ChunkOffsetsBox;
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
    private int sample;
    private int chunk;
    private int chunkRun;
    private int leftInChunk;
    private int duration = -1;
    private int leftAtDuration;
    private long offset;
    private long time;

    Mp4SampleTable(Mp4File file, Atom table) throws IOException {
        sizes = file.parse(file.require(table, "stsz"), SampleSizesBox::new);
        sampleCount = sizes.getDefaultSize() == 0 ? sizes.getSizes().length : sizes.getCount();
        Atom wide = file.find(table, "co64");
        chunkOffsets = wide != null
                ? file.parse(wide, ChunkOffsets64Box::new).getChunkOffsets()
                : file.parse(file.require(table, "stco"), ChunkOffsetsBox::new).getChunkOffsets();
        chunkRuns =
                file.parse(file.require(table, "stsc"), SampleToChunkBox::new).getSampleToChunk();
        durations =
                file.parse(file.require(table, "stts"), TimeToSampleBox::new).getEntries();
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
        int size = sizes.getDefaultSize() == 0 ? sizes.getSizes()[sample] : sizes.getDefaultSize();
        Mp4Sample next = new Mp4Sample(offset, Integer.toUnsignedLong(size), chunkRuns[chunkRun].getEntry(), time);
        offset += next.size();
        time += duration < 0 ? 1 : durations[duration].getSampleDuration();
        sample++;
        leftInChunk--;
        leftAtDuration--;
        return next;
    }
}
