package org.mvconceal.core.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence parameter set, or a subset one with its MVC extension.
 *
 * @param heightMbs the height of a frame
 * @param views the views in view order; empty in a plain set
 */
public record Sps(
        int profile,
        int level,
        int id,
        boolean monochrome,
        @Nullable ScalingLists scaling,
        int log2MaxFrameNum,
        PictureOrder order,
        int maxRefFrames,
        boolean gapsAllowed,
        int widthMbs,
        int heightMbs,
        boolean frameMbsOnly,
        boolean mbaff,
        boolean direct8x8Inference,
        Crop crop,
        Vui vui,
        List<ViewDependency> views) {

    /** The fields that picture order counts are derived from (8.2.1). */
    public record PictureOrder(
            int type,
            int log2MaxLsb,
            boolean deltaAlwaysZero,
            int offsetForNonRef,
            int offsetTopToBottom,
            List<Integer> offsetsForRef) {}

    /** The output window, in luma samples. */
    public record Crop(int x, int y, int width, int height) {}

    /** A view and the ids of its inter-view references, as two lists (0 and 1) each for anchor and other pictures. */
    public record ViewDependency(int id, List<List<Integer>> anchorRefs, List<List<Integer>> nonAnchorRefs) {
        public List<Integer> references(boolean anchor, int list) {
            return (anchor ? anchorRefs : nonAnchorRefs).get(list);
        }
    }

    /** Pictures a second, or zero. */
    public double frameRate() {
        return vui.frameRate();
    }

    public int maxFrameNum() {
        return 1 << log2MaxFrameNum;
    }

    public int sizeMbs() {
        return widthMbs * heightMbs;
    }

    public boolean sameSize(Sps other) {
        return widthMbs == other.widthMbs && heightMbs == other.heightMbs;
    }

    /** Whether another set may well come from the same encoder with the same settings. */
    public boolean numbersLike(Sps other) {
        return sameSize(other)
                && profile == other.profile
                && log2MaxFrameNum == other.log2MaxFrameNum
                && maxRefFrames == other.maxRefFrames
                && order.type() == other.order.type()
                && order.log2MaxLsb() == other.order.log2MaxLsb();
    }

    /** The view order index of a view id, or -1. */
    public int viewIndex(int viewId) {
        for (int i = 0; i < views.size(); i++) {
            if (views.get(i).id() == viewId) {
                return i;
            }
        }
        return -1;
    }
}
