package org.mvconceal.core.encoder;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.video.FrameRate;

/** The encoder's options. Each setter returns this object; what is not set follows from what is. */
public final class EncoderSettings {
    public static final int MAX_VIEWS = 16;
    public static final int MAX_QP = 51;
    public static final int MAX_SLICE_GROUPS = 8;
    public static final int MAX_SEARCH_RANGE = 512;

    /** Flexible macroblock ordering. */
    public enum SliceGroupMap {
        /** Whole rows go to the groups in turn. */
        INTERLEAVED,
        /** With two groups, a checkerboard. */
        DISPERSED
    }

    /** Where the loop filter works. */
    public enum Deblocking {
        ON,
        OFF,
        WITHIN_SLICES
    }

    @Nullable
    ViewLayout layout;

    @Nullable
    Gop gop;

    @Nullable
    PredictionStructure structure;

    @Nullable
    Profile profile;

    @Nullable
    Boolean cabac;

    @Nullable
    Boolean transform8x8;

    @Nullable
    FrameRate frameRate;

    int qp = 28;
    List<Integer> qpOffsets = List.of();
    Slicing slicing = Slicing.NONE;
    SliceGroupMap sliceGroupMap = SliceGroupMap.INTERLEAVED;
    int sliceGroups = 1;
    boolean constrainedIntra;
    boolean smallPartitions;
    boolean plainHeaders;
    boolean partitions;
    Deblocking deblocking = Deblocking.ON;
    int searchRange = 96;
    MvCorrection correction = MvCorrection.NONE;
    int frames = Integer.MAX_VALUE;
    int threads = Runtime.getRuntime().availableProcessors();

    /** The cameras and who predicts from whom; by default the geometry {@code line}. */
    public EncoderSettings layout(ViewLayout value) {
        layout = value;
        return this;
    }

    /** The pattern in time; by default hierarchical B of size 8, or IPPP for Baseline and for vector correction. */
    public EncoderSettings gop(Gop value) {
        gop = value;
        return this;
    }

    /** Codes exactly these pictures. This replaces the GOP and the layout's dependencies, but not its positions. */
    public EncoderSettings structure(PredictionStructure value) {
        value.check();
        structure = value;
        return this;
    }

    /** By default High; Extended with data partitions, and else Baseline with slice groups. */
    public EncoderSettings profile(Profile value) {
        profile = value;
        return this;
    }

    /** CABAC or CAVLC; by default CABAC where the profile has it. */
    public EncoderSettings cabac(boolean value) {
        cabac = value;
        return this;
    }

    /** The 8x8 transform and 8x8 intra prediction; by default on where the profile has them. */
    public EncoderSettings transform8x8(boolean value) {
        transform8x8 = value;
        return this;
    }

    /** By default the first view's. */
    public EncoderSettings frameRate(FrameRate value) {
        frameRate = value;
        return this;
    }

    /** The quantiser of key pictures; by default 28. */
    public EncoderSettings qp(int value) {
        qp = within("the QP", value, 0, MAX_QP);
        return this;
    }

    /** What each layer adds to the QP, the last serving any deeper ones; by default {@link Gop#qpOffsets()}. */
    public EncoderSettings qpOffsets(List<Integer> values) {
        values.forEach(value -> within("a QP offset", value, -MAX_QP, MAX_QP));
        qpOffsets = List.copyOf(values);
        return this;
    }

    public EncoderSettings slicing(Slicing value) {
        slicing = value;
        return this;
    }

    public EncoderSettings sliceGroups(SliceGroupMap map, int count) {
        sliceGroupMap = map;
        sliceGroups = within("the number of slice groups", count, 1, MAX_SLICE_GROUPS);
        return this;
    }

    /** Whether intra macroblocks keep from predicting from inter ones. */
    public EncoderSettings constrainedIntra(boolean value) {
        constrainedIntra = value;
        return this;
    }

    /** Whether an 8x8 block may be divided into 8x4, 4x8 or 4x4 partitions; by default not. */
    public EncoderSettings smallPartitions(boolean value) {
        smallPartitions = value;
        return this;
    }

    /**
     * Whether to write no VUI and no SEI, for decoders that stop at them; by default both are written. The stream then
     * tells neither its frame rate, nor how far its pictures are reordered, nor its camera positions.
     */
    public EncoderSettings plainHeaders(boolean value) {
        plainHeaders = value;
        return this;
    }

    /** Whether each slice, except in the IDR picture, is written as data partitions A, B and C; by default not. */
    public EncoderSettings dataPartitions(boolean value) {
        partitions = value;
        return this;
    }

    public EncoderSettings deblocking(Deblocking value) {
        deblocking = value;
        return this;
    }

    /** The longest vector component that searches try, in luma samples; by default 96. */
    public EncoderSettings searchRange(int value) {
        searchRange = within("the search range", value, 1, MAX_SEARCH_RANGE);
        return this;
    }

    public EncoderSettings mvCorrection(MvCorrection value) {
        correction = value;
        return this;
    }

    /** The most frames to code. */
    public EncoderSettings frames(int value) {
        frames = within("the number of frames", value, 1, Integer.MAX_VALUE);
        return this;
    }

    /** How many pictures may be coded at once; the stream does not depend on it. */
    public EncoderSettings threads(int value) {
        threads = within("the number of threads", value, 1, Integer.MAX_VALUE);
        return this;
    }

    private static int within(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InputException(name + " must be from " + min + " to " + max + ", not " + value);
        }
        return value;
    }
}
