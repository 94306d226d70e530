package org.mvconceal.concealment.lin;

import java.util.List;
import org.mvconceal.concealment.lin.DirectionalInterpolation.Mode;
import org.mvconceal.concealment.lin.DirectionalInterpolation.Selection;
import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.ConcealmentOrder;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.ConcealmentMethod.Scope;
import org.mvconceal.core.conceal.MethodFamily;
import org.mvconceal.sequences.text.Spec;

/** Registers the methods of Lin, Wang, Chuang and Fu. */
public final class LinMethods implements MethodFamily {
    private static final String DIRECTIONS = "directions=16";
    private static final String SPATIAL = DIRECTIONS + " select=strongest|nearest";

    @Override
    public boolean keepsPictures() {
        return false;
    }

    @Override
    public List<ConcealmentMethod> methods() {
        return List.of(
                spatial("sdi", "Interpolates each sample along one edge direction", Mode.SDI),
                spatial("mdi", "Interpolates along all edge directions, weighted by strength", Mode.MDI),
                spatial(
                        "lin-spatial",
                        "sdi or mdi, blended with bilinear interpolation as fits the boundary",
                        Mode.SAWS),
                ConcealmentMethod.of(
                        "lin-temporal",
                        Scope.BLOCKS,
                        "Boundary search, with the boundary residual spread inwards",
                        LinConcealer.OPTIONS + " " + BlockMethod.OPTIONS,
                        spec -> new LinConcealer(spec, null)),
                ConcealmentMethod.of(
                        "lin-hybrid",
                        Scope.BLOCKS,
                        "lin-temporal, or lin-spatial where the match is poor",
                        "threshold=200 " + SPATIAL + " " + LinConcealer.OPTIONS
                                + " refs=both|temporal|disparity intra=temporal|spatial",
                        spec -> new LinConcealer(spec, stage(spec, Mode.SAWS))));
    }

    private static ConcealmentMethod spatial(String name, String description, Mode mode) {
        return ConcealmentMethod.of(name, Scope.BLOCKS, description, mode == Mode.MDI ? DIRECTIONS : SPATIAL, spec -> {
            DirectionalInterpolation stage = stage(spec, mode);
            return damaged -> {
                LostBlock block = new LostBlock(damaged, ReferenceKind.BOTH);
                for (int address : ConcealmentOrder.of(damaged.picture())) {
                    stage.conceal(block.moveTo(address));
                }
            };
        });
    }

    private static DirectionalInterpolation stage(Spec spec, Mode mode) {
        Selection selection = mode == Mode.MDI ? Selection.STRONGEST : spec.choice("select", Selection.STRONGEST);
        return new DirectionalInterpolation(mode, selection, spec.integer("directions", 16, 2, 64));
    }
}
