package org.mvconceal.core.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;

/** Reads sequence parameter sets (7.3.2.1.1) and subset ones (7.3.2.1.3, H.7.3.2.1.4). */
final class SpsParser {
    private static final Set<Integer> HIGH_PROFILES =
            Set.of(100, 110, 122, 244, 44, 83, 86, 118, 128, 134, 135, 138, 139);

    private SpsParser() {}

    /** Whether a subset set belongs to Multiview High or Stereo High; the others describe layers that are skipped. */
    static boolean isMvc(NalUnit nal) {
        int profile = nal.payload().bits(8);
        return profile == 118 || profile == 128;
    }

    /** What a subset set describes, if that is a known extension other than MVC. */
    static @Nullable String otherExtension(NalUnit nal) {
        int profile = nal.payload().bits(8);
        String name = switch (profile) {
            case 83, 86 -> "a scalable (SVC) layer";
            case 134 -> "a second view in MFC High";
            case 135 -> "depth in MFC Depth High";
            case 138 -> "depth in Multiview Depth High";
            case 139 -> "views in Enhanced Multiview Depth High";
            default -> null;
        };
        return name == null ? null : name + " (profile " + profile + ")";
    }

    static int id(NalUnit nal) {
        BitReader in = nal.payload();
        in.skip(24);
        return in.ue("seq_parameter_set_id", 31);
    }

    static Sps parse(NalUnit nal) {
        BitReader in = nal.payload();
        int profile = in.bits(8);
        in.skip(8);
        int level = in.bits(8);
        int id = in.ue("seq_parameter_set_id", 31);
        ScalingLists scaling = null;
        boolean monochrome = false;
        if (HIGH_PROFILES.contains(profile)) {
            monochrome = readSampleFormat(in);
            scaling = in.flag() ? ScalingLists.read(in, 8) : null;
        }
        int log2MaxFrameNum = in.ue("log2_max_frame_num_minus4", 12) + 4;
        Sps.PictureOrder order = pictureOrder(in);
        int maxRefFrames = in.ue("max_num_ref_frames", 64);
        boolean gapsAllowed = in.flag();
        int widthMbs = in.ue("pic_width_in_mbs_minus1", 1 << 20) + 1;
        int heightUnits = in.ue("pic_height_in_map_units_minus1", 1 << 20) + 1;
        boolean frameMbsOnly = in.flag();
        int heightMbs = frameMbsOnly ? heightUnits : 2 * heightUnits;
        if (Math.max(widthMbs, heightMbs) > Limits.SIDE_MBS || widthMbs * heightMbs > Limits.PICTURE_MBS) {
            throw new InputException("the stream declares pictures of " + 16 * widthMbs + "x" + 16 * heightMbs
                    + "; the limit is " + Limits.PICTURE_MBS + " macroblocks and " + 16 * Limits.SIDE_MBS + " a side");
        }
        boolean mbaff = !frameMbsOnly && in.flag();
        boolean direct8x8 = in.flag();
        Sps.Crop crop = crop(in, 16 * widthMbs, 16 * heightMbs, monochrome ? 1 : 2, frameMbsOnly);
        boolean subset = nal.type() == NalUnit.SUBSET_SPS;
        Vui vui = in.flag() ? Vui.read(in, subset) : Vui.NONE;
        List<Sps.ViewDependency> views = subset ? views(in) : List.of();
        return new Sps(
                profile,
                level,
                id,
                monochrome,
                scaling,
                log2MaxFrameNum,
                order,
                maxRefFrames,
                gapsAllowed,
                widthMbs,
                heightMbs,
                frameMbsOnly,
                mbaff,
                direct8x8,
                crop,
                vui,
                views);
    }

    /** Says whether it is monochrome. */
    private static boolean readSampleFormat(BitReader in) {
        int format = in.ue("chroma_format_idc", 3);
        if (format > 1) {
            throw new UnsupportedFeatureException("the chroma format " + (format == 2 ? "4:2:2" : "4:4:4"));
        }
        int depth = 8 + Math.max(in.ue("bit_depth_luma_minus8", 6), in.ue("bit_depth_chroma_minus8", 6));
        if (depth != 8) {
            throw new UnsupportedFeatureException("a bit depth of " + depth);
        }
        if (in.flag()) {
            throw new UnsupportedFeatureException("lossless coding (transform bypass)");
        }
        return format == 0;
    }

    private static Sps.PictureOrder pictureOrder(BitReader in) {
        int type = in.ue("pic_order_cnt_type", 2);
        if (type != 1) {
            int log2MaxLsb = type == 0 ? in.ue("log2_max_pic_order_cnt_lsb_minus4", 12) + 4 : 0;
            return new Sps.PictureOrder(type, log2MaxLsb, false, 0, 0, List.of());
        }
        boolean deltaAlwaysZero = in.flag();
        int nonRef = in.se();
        int topToBottom = in.se();
        List<Integer> offsets = new ArrayList<>();
        for (int i = in.ue("num_ref_frames_in_pic_order_cnt_cycle", 255); i > 0; i--) {
            offsets.add(in.se());
        }
        return new Sps.PictureOrder(type, 0, deltaAlwaysZero, nonRef, topToBottom, List.copyOf(offsets));
    }

    private static Sps.Crop crop(BitReader in, int width, int height, int unitX, boolean frameMbsOnly) {
        if (!in.flag()) {
            return new Sps.Crop(0, 0, width, height);
        }
        int unitY = frameMbsOnly ? unitX : 2 * unitX;
        int left = unitX * in.ue("frame_crop_left_offset", width / unitX - 1);
        int right = unitX * in.ue("frame_crop_right_offset", (width - left) / unitX - 1);
        int top = unitY * in.ue("frame_crop_top_offset", height / unitY - 1);
        int bottom = unitY * in.ue("frame_crop_bottom_offset", (height - top) / unitY - 1);
        if ((left | right | top | bottom) % 2 != 0) {
            throw new UnsupportedFeatureException("monochrome pictures cropped by an odd number of samples");
        }
        return new Sps.Crop(left, top, width - left - right, height - top - bottom);
    }

    private static List<Sps.ViewDependency> views(BitReader in) {
        in.skip(1);
        int count = in.ue("num_views_minus1", 1023) + 1;
        if (count > Limits.VIEWS) {
            throw new InputException("the stream declares " + count + " views; the limit is " + Limits.VIEWS);
        }
        List<Integer> ids = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int id = in.ue("view_id", 1023);
            if (ids.contains(id)) {
                throw new BitstreamException("view_id " + id + " stands twice");
            }
            ids.add(id);
        }
        List<List<List<Integer>>> anchor = dependencies(in, count);
        List<List<List<Integer>>> nonAnchor = dependencies(in, count);
        List<Sps.ViewDependency> views = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            views.add(new Sps.ViewDependency(ids.get(i), anchor.get(i), nonAnchor.get(i)));
        }
        return List.copyOf(views);
    }

    private static List<List<List<Integer>>> dependencies(BitReader in, int count) {
        List<List<List<Integer>>> all = new ArrayList<>();
        all.add(List.of(List.of(), List.of()));
        for (int i = 1; i < count; i++) {
            all.add(List.of(viewIds(in), viewIds(in)));
        }
        return all;
    }

    private static List<Integer> viewIds(BitReader in) {
        List<Integer> ids = new ArrayList<>();
        for (int i = in.ue("the number of inter-view references", 15); i > 0; i--) {
            ids.add(in.ue("an inter-view reference", 1023));
        }
        return List.copyOf(ids);
    }
}
