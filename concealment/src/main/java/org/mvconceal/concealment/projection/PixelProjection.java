package org.mvconceal.concealment.projection;

import java.util.ArrayList;
import java.util.List;
import org.mvconceal.concealment.internal.motion.CodedMotion;
import org.mvconceal.concealment.internal.motion.Compensation;
import org.mvconceal.concealment.internal.motion.FrameMethod;
import org.mvconceal.concealment.internal.motion.Gap;
import org.mvconceal.concealment.internal.motion.Landings;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.motion.VectorField;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.text.Spec;

/**
 * CAP (Belfiore et al., as Tseng gives it in sections 3.1.3 and 3.1.4.1). The length of the history and the size of the
 * median are ours. Both run on 4x4 cells, whose samples share a vector.
 */
final class PixelProjection extends FrameMethod {
    /** What fills the places on which no sample lands. */
    private enum Holes {
        MEDIAN,
        VECTORS
    }

    private final int history;
    private final int medianRadius;
    private final Holes holes;

    PixelProjection(Spec spec) {
        super(spec);
        history = spec.integer("history", 2, 1, 5);
        medianRadius = spec.integer("median", 1, 0, 8);
        holes = spec.choice("holes", Holes.MEDIAN);
    }

    @Override
    protected void conceal(Gap gap) {
        VectorField flow = meanOfHistory(gap).filled().median(medianRadius);
        Compensation.conceal(gap, Landings.move(flow, gap.time()));
        Compensation shares = new Compensation(gap, gap.anchors());
        List<VectorField> atAnchors = gap.anchors().stream()
                .map(anchor -> Landings.move(flow, anchor.id().time()))
                .toList();
        for (int component = 0; component < 3; component++) {
            Plane plane = gap.picture().samples().plane(component);
            HalfSampleCanvas canvas = new HalfSampleCanvas(plane.width(), plane.height());
            for (int i = 0; i < atAnchors.size(); i++) {
                DecodedPicture anchor = gap.anchors().get(i);
                int distance = gap.time() - anchor.id().time();
                canvas.project(anchor.samples().plane(component), atAnchors.get(i), distance, shares.weight(i));
            }
            if (holes == Holes.MEDIAN) {
                canvas.fillHoles();
            }
            canvas.reduceInto(plane);
        }
    }

    /** Temporal regularisation: the mean velocity along each cell's path back through the earlier pictures. */
    private VectorField meanOfHistory(Gap gap) {
        VectorField latest = gap.decodedMotion();
        List<VectorField> path = new ArrayList<>(List.of(latest));
        gap.earlier().stream()
                .filter(picture -> latest.time() < gap.time() && picture.id().time() < latest.time())
                .limit(history - 1L)
                .forEach(picture -> path.add(CodedMotion.of(picture, gap.damaged())));
        VectorField mean = latest.blank(latest.time());
        for (int start = 0; start < latest.size(); start++) {
            float sumX = 0;
            float sumY = 0;
            int count = 0;
            int qx = 4 * latest.left(start) + 8;
            int qy = 4 * latest.top(start) + 8;
            for (int step = 0; step < path.size(); step++) {
                VectorField flow = path.get(step);
                int cell = flow.cellAt(qx >> 2, qy >> 2);
                if (!flow.isKnown(cell)) {
                    break;
                }
                sumX += flow.x(cell);
                sumY += flow.y(cell);
                count++;
                int mv = flow.vector(
                        cell, path.get(Math.min(step + 1, path.size() - 1)).time() - flow.time());
                qx += Mv.x(mv);
                qy += Mv.y(mv);
            }
            if (count > 0) {
                mean.set(start, sumX / count, sumY / count);
            }
        }
        return mean;
    }
}
