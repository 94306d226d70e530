package org.mvconceal.core.internal.timeline;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.entropy.SliceParser;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.syntax.DataPartition;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.sequences.Picture;

/** A slice with its header read. Its data is parsed once, on demand, however many decoders are given it. */
public final class CodedSlice {
    /**
     * A loss-free decode of this slice's picture, with all that it was made from.
     *
     * @param lists for each slice, its two
     * @param unfiltered its samples before the loop filter, if its decoder keeps them
     */
    public record Reconstruction(
            List<CodedSlice> slices,
            List<List<List<Reference>>> lists,
            List<Frame> references,
            Frame frame,
            @Nullable Picture unfiltered) {}

    private static final ThreadLocal<SliceParser> PARSERS = ThreadLocal.withInitial(SliceParser::new);

    public final NalUnit nal;
    public final SliceHeader header;
    public final Arrival arrival;

    /** Its picture's place on the container's clock, once the file's timeline has found one. */
    @Nullable
    Tick tick;
    /** The sender's name for the slice's picture, handed through to the output. Decoding never reads it. */
    public int tag = -1;

    public volatile @Nullable Reconstruction reconstruction;

    /** In the first slice of a second field: the frame that the first decoder to come wove from it. */
    public volatile @Nullable Frame woven;

    private @Nullable DataPartition b;
    private @Nullable DataPartition c;
    private @Nullable SliceData data;

    public CodedSlice(NalUnit nal, SliceHeader header, Arrival arrival) {
        this.nal = nal;
        this.header = header;
        this.arrival = arrival;
    }

    /** This slice with other bytes after its header. */
    public CodedSlice withData(NalUnit changed) {
        CodedSlice copy = new CodedSlice(changed, header, arrival);
        copy.tag = tag;
        copy.tick = tick;
        return copy;
    }

    /** This partition A with the partitions B and C that came for it; the same object if it has just those already. */
    public CodedSlice withPartitions(@Nullable DataPartition newB, @Nullable DataPartition newC) {
        if (Objects.equals(b, newB) && Objects.equals(c, newC)) {
            return this;
        }
        CodedSlice copy = withData(nal);
        copy.b = newB;
        copy.c = newC;
        return copy;
    }

    public synchronized SliceData data() {
        if (data == null) {
            data = PARSERS.get().parse(nal, header, b, c, arrival.delivery().cut());
        }
        return data;
    }
}
