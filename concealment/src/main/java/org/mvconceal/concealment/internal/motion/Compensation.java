package org.mvconceal.concealment.internal.motion;

import java.util.Arrays;
import java.util.List;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.motion.Warp;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Plane;

/** Builds a lost picture from one or two anchors along fields of velocities. The nearer anchor weighs more. */
public final class Compensation {
    private static final int WHOLE_WEIGHT = 64;

    private final Gap gap;
    private final List<DecodedPicture> anchors;
    private final Warp warp = new Warp();
    private final byte[] prediction = new byte[16 * 16 + 8];
    private final int[] sums = new int[16 * 16];

    public Compensation(Gap gap, List<DecodedPicture> anchors) {
        this.gap = gap;
        this.anchors = anchors;
    }

    /** Conceals the picture from the gap's own anchors along one field. */
    public static void conceal(Gap gap, VectorField flow) {
        new Compensation(gap, gap.anchors()).paint(List.of(flow));
        finish(gap, flow);
    }

    /** Records a field as the picture's vectors, and marks every macroblock as concealed. */
    public static void finish(Gap gap, VectorField flow) {
        record(gap, flow);
        for (int address = 0; address < gap.sizeMbs(); address++) {
            gap.damaged().markConcealed(address, ConcealmentSource.TEMPORAL);
        }
    }

    /** Records a field as the picture's vectors to the gap's anchors. */
    static void record(Gap gap, VectorField flow) {
        for (int list = 0; list < gap.anchors().size(); list++) {
            PictureId anchor = gap.anchors().get(list).id();
            for (int cell = 0; cell < flow.size(); cell++) {
                int mv = flow.vector(cell, anchor.time() - gap.time());
                gap.damaged().setMotion(list, flow.left(cell), flow.top(cell), 4, 4, anchor, mv);
            }
        }
    }

    /** An anchor's share of the result, out of {@value #WHOLE_WEIGHT}. */
    public int weight(int anchor) {
        if (anchors.size() == 1) {
            return WHOLE_WEIGHT;
        }
        long first = gap.distance(anchors.get(0).id().time());
        long second = gap.distance(anchors.get(1).id().time());
        int ofFirst = (int) (WHOLE_WEIGHT * second / (first + second));
        return anchor == 0 ? ofFirst : WHOLE_WEIGHT - ofFirst;
    }

    /** Writes all the samples, as the mean of the predictions along the fields. */
    public void paint(List<VectorField> flows) {
        for (int address = 0; address < gap.sizeMbs(); address++) {
            for (int component = 0; component < 3; component++) {
                paint(flows, address, component);
            }
        }
    }

    /** Writes one plane of one macroblock. */
    public void paint(List<VectorField> flows, int address, int component) {
        int shift = component == 0 ? 0 : 1;
        int side = 16 >> shift;
        Arrays.fill(sums, 0);
        for (int i = 0; i < flows.size() * anchors.size(); i++) {
            DecodedPicture anchor = anchors.get(i % anchors.size());
            warp.macroblock(
                    anchor.samples(),
                    flows.get(i / anchors.size()),
                    anchor.id().time() - gap.time(),
                    address,
                    component,
                    prediction);
            int weight = weight(i % anchors.size());
            for (int at = 0; at < 16 * side; at++) {
                sums[at] += weight * (prediction[at] & 0xFF);
            }
        }
        int total = WHOLE_WEIGHT * flows.size();
        Plane plane = gap.picture().samples().plane(component);
        int left = side * (address % gap.picture().widthMbs());
        int top = side * (address / gap.picture().widthMbs());
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                plane.set(left + x, top + y, (sums[16 * y + x] + total / 2) / total);
            }
        }
    }
}
