package org.mvconceal.core.internal.writer;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.Pps;
import org.mvconceal.core.internal.syntax.SliceGroups;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.sequences.video.FrameRate;

/** Writes parameter sets for progressive 8-bit 4:2:0 video with flat scaling and picture order type 0. */
public final class ParameterSetWriter {
    private static final int HIGH_PROFILE = 100;
    private static final int REFERENCE = 3 << 5;

    /** What the VUI says. */
    public record Usability(FrameRate rate, int reorderFrames, int bufferFrames) {}

    private ParameterSetWriter() {}

    /**
     * A sequence parameter set (7.3.2.1.1), or a subset one (7.3.2.1.3) if it has views.
     *
     * @param constraints the byte of constraint_set flags
     * @param usability null for no VUI
     */
    public static byte[] sequence(Sps sps, int constraints, @Nullable Usability usability) {
        boolean subset = !sps.views().isEmpty();
        BitWriter out = new BitWriter();
        out.bits(sps.profile(), 8).bits(constraints, 8).bits(sps.level(), 8).ue(sps.id());
        if (sps.profile() >= HIGH_PROFILE) {
            out.ue(1).ue(0).ue(0); // 4:2:0, 8 bits
            out.flag(false).flag(false); // no transform bypass, no scaling matrices
        }
        out.ue(sps.log2MaxFrameNum() - 4).ue(0).ue(sps.order().log2MaxLsb() - 4);
        out.ue(sps.maxRefFrames()).flag(sps.gapsAllowed());
        out.ue(sps.widthMbs() - 1).ue(sps.heightMbs() - 1);
        out.flag(sps.frameMbsOnly()).flag(sps.direct8x8Inference());
        int right = 16 * sps.widthMbs() - sps.crop().width();
        int bottom = 16 * sps.heightMbs() - sps.crop().height();
        out.flag(right + bottom > 0);
        if (right + bottom > 0) {
            out.ue(0).ue(right / 2).ue(0).ue(bottom / 2);
        }
        out.flag(usability != null);
        if (usability != null) {
            vui(out, usability);
        }
        if (subset) {
            mvcExtension(out.flag(true), sps);
            out.flag(false).flag(false); // no MVC VUI, no further extension
        }
        return out.finish().toNalUnit((byte) (REFERENCE | (subset ? NalUnit.SUBSET_SPS : NalUnit.SPS)));
    }

    /** E.1.1. */
    private static void vui(BitWriter out, Usability usability) {
        out.bits(0, 4); // nothing on aspect ratio, overscan, signal type or chroma location
        FrameRate rate = usability.rate();
        out.flag(true)
                .bits(rate.denominator(), 32)
                .bits(2 * rate.numerator(), 32)
                .flag(true);
        out.bits(0, 3).flag(true); // no HRD parameters, no pic_struct; restrictions follow
        out.flag(true).ue(0).ue(0).ue(15).ue(15); // no limits on vectors and sizes beyond the level's
        out.ue(usability.reorderFrames()).ue(usability.bufferFrames());
    }

    /** H.7.3.2.1.4. One level serves all operation points: every view together, and each alone (H.7.4.2.1.4). */
    private static void mvcExtension(BitWriter out, Sps sps) {
        List<Sps.ViewDependency> views = sps.views();
        out.ue(views.size() - 1);
        views.forEach(view -> out.ue(view.id()));
        for (boolean anchor : new boolean[] {true, false}) {
            for (Sps.ViewDependency view : views.subList(1, views.size())) {
                for (int list = 0; list < 2; list++) {
                    out.ue(view.references(anchor, list).size());
                    view.references(anchor, list).forEach(out::ue);
                }
            }
        }
        out.ue(0).bits(sps.level(), 8).ue(views.size());
        operationPoint(out, views, views);
        views.forEach(view -> operationPoint(out, views, List.of(view)));
    }

    /** It needs its targets and all that their anchors predict from, which covers the other pictures too (H.8.5.1). */
    private static void operationPoint(
            BitWriter out, List<Sps.ViewDependency> views, List<Sps.ViewDependency> targets) {
        out.bits(0, 3).ue(targets.size() - 1);
        Set<Integer> needed = new HashSet<>();
        for (Sps.ViewDependency target : targets) {
            out.ue(target.id());
            needed.add(target.id());
        }
        for (int index = views.size() - 1; index > 0; index--) {
            if (needed.contains(views.get(index).id())) {
                views.get(index).anchorRefs().forEach(needed::addAll);
            }
        }
        out.ue(needed.size() - 1);
    }

    /** A picture parameter set (7.3.2.2), with no slice groups or with interleaved or dispersed ones. */
    public static byte[] picture(Pps pps) {
        BitWriter out = new BitWriter();
        out.ue(pps.id()).ue(pps.spsId()).flag(pps.cabac()).flag(pps.bottomFieldOrderPresent());
        SliceGroups groups = pps.groups();
        out.ue(groups.count() - 1);
        if (groups.count() > 1) {
            out.ue(groups.mapType());
            groups.values().forEach(run -> out.ue(run - 1));
        }
        out.ue(pps.defaultRefs0() - 1).ue(pps.defaultRefs1() - 1);
        out.flag(pps.weightedPred()).bits(pps.weightedBipredIdc(), 2);
        out.se(pps.initQp() - 26).se(0).se(pps.cbQpOffset());
        out.flag(pps.deblockingControlPresent()).flag(pps.constrainedIntra()).flag(pps.redundantCountPresent());
        if (pps.transform8x8()) {
            out.flag(true).flag(false).se(pps.crQpOffset());
        }
        return out.finish().toNalUnit((byte) (REFERENCE | NalUnit.PPS));
    }
}
