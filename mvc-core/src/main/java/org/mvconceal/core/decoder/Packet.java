package org.mvconceal.core.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.frame.Fields;
import org.mvconceal.core.internal.macroblock.SliceData;
import org.mvconceal.core.internal.sei.CameraSei;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.timeline.Arrival;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.video.Display;

/**
 * What a channel carries: one NAL unit, such as a slice or a data partition, or a slice with its prefix unit. A slice
 * is parsed once however many decoders accept it, and decoders that accept the same packets share the pictures that no
 * loss reaches.
 */
public final class Packet {
    final NalUnit nal;
    final @Nullable NalUnit prefix;
    final Arrival arrival;

    @Nullable
    CodedSlice slice;

    @Nullable
    SliceInfo info;

    @Nullable
    String problem;
    /** The views and the number of frames that the stream is known to have by this packet. */
    List<Integer> views = List.of();

    int frames;

    /** What messages call its file; may be empty. */
    String file = "";

    boolean settled;

    /** For a partition B or C: the first byte of the RBSP that holds nothing but residual. */
    int dataStart;

    /** The latest picture timing message, by this packet. */
    @Nullable
    NalUnit timing;

    /** The order of the fields of a slice's frame. */
    Display.Scan scan = Display.Scan.PROGRESSIVE;

    Packet(NalUnit nal, @Nullable NalUnit prefix, Arrival arrival) {
        this.arrival = arrival;
        this.nal = nal;
        this.prefix = prefix;
    }

    /** The NAL units, without start codes. Not copies. */
    public List<byte[]> units() {
        return prefix == null ? List.of(nal.bytes()) : List.of(prefix.bytes(), nal.bytes());
    }

    /** Present for a slice that belongs to a picture, and for each of its data partitions. */
    public Optional<SliceInfo> slice() {
        return Optional.ofNullable(info);
    }

    /** Which data partition of its slice it is: 'a', 'b' or 'c'. A slice in one piece counts as 'a'. */
    public char partition() {
        return !nal.isResidualPartition() ? 'a' : nal.type() == NalUnit.PARTITION_B ? 'b' : 'c';
    }

    /** Whether its slice header is of a frame or of a field; a frame, if it has none. */
    public PictureStructure structure() {
        return slice == null ? PictureStructure.FRAME : slice.header.structure;
    }

    /** Whether it has the header of a slice of an MBAFF frame, whose macroblocks are lost in pairs. */
    public boolean isMbaff() {
        return slice != null && slice.header.mbaff();
    }

    /** The sample aspect and range that a slice's sequence parameter set states, and the field order of its frame. */
    public Display display() {
        return slice == null
                ? Display.UNSTATED
                : slice.header.sps.vui().display().withScan(scan);
    }

    /** The camera positions by view id, if this is the SEI message in which our encoder records them. */
    public Optional<Map<Integer, CameraPosition>> cameras() {
        return CameraSei.read(nal.bytes());
    }

    /** Why the unit cannot be used, if it is damaged or repeated. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** The addresses in the frame of a slice's macroblocks; this parses it. Partitions B and C have none. */
    public int[] macroblocks() {
        if (slice == null) {
            return new int[0];
        }
        SliceData data = slice.data();
        int[] addresses = new int[data.count()];
        SliceHeader header = slice.header;
        Arrays.setAll(addresses, i -> Fields.frameAddress(data.address(i), header.structure, header.sps.widthMbs()));
        return addresses;
    }

    /** This packet after a change, in place, to the bytes of slice data that follow the slice header. */
    public Packet corrupt(Consumer<byte[]> change) {
        if (slice == null && info == null) {
            return this;
        }
        Packet copy = new Packet(
                nal.edit(slice == null ? dataStart : (slice.header.dataPosition + 7) / 8, change), prefix, arrival);
        if (Arrays.equals(copy.nal.bytes(), nal.bytes())) {
            return this;
        }
        copy.slice = slice == null ? null : slice.withData(copy.nal);
        copy.info = info;
        copy.views = views;
        copy.frames = frames;
        copy.file = file;
        return copy;
    }
}
