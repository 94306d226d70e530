package org.mvconceal.concealment.restore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mvconceal.core.conceal.PictureWindow;
import org.mvconceal.core.motion.VectorField;

/**
 * Finds the errors that make a window's pictures agree best. Each round renews the motion and the weights, and then
 * lowers the links' weighted squared differences plus the squared coefficients by conjugate gradients.
 */
final class WindowSolver {
    private static final int SMOOTHING_PASSES = 16;

    private final List<WindowPicture> pictures;
    private final PictureWindow window;
    private final List<FlowLink> flows = new ArrayList<>();

    /** No two links of a group share a picture, so they may run at once and every sum keeps one order. */
    private final List<List<PictureLink>> groups = new ArrayList<>();

    /** The pictures that loss reaches, references first. */
    WindowSolver(List<WindowPicture> pictures, List<PictureLink> links, PictureWindow window) {
        this.pictures = pictures;
        this.window = window;
        List<Set<WindowPicture>> taken = new ArrayList<>();
        for (PictureLink link : links) {
            int group = 0;
            while (group < groups.size() && !Collections.disjoint(taken.get(group), link.pictures())) {
                group++;
            }
            if (group == groups.size()) {
                groups.add(new ArrayList<>());
                taken.add(new HashSet<>());
            }
            groups.get(group).add(link);
            taken.get(group).addAll(link.pictures());
            if (link instanceof FlowLink flow) {
                flows.add(flow);
            }
        }
    }

    void solve(RestoreSettings settings, int rounds) {
        int planes = settings.planes();
        // Pictures that are new in the window inherit what is known of their references.
        boolean known = pictures.stream().anyMatch(WindowPicture::isCorrected);
        for (int component = 0; known && component < planes; component++) {
            try (ErrorModel model = new ErrorModel(pictures, component)) {
                model.correct(model.coefficients(), window);
            }
        }
        float[] scales = {};
        for (int round = 0; round < rounds; round++) {
            renewMotion(settings.smoothMotion() ? SMOOTHING_PASSES : 0);
            scales = improve(0, settings.steps(), scales);
        }
        for (int component = 1; component < planes; component++) {
            improve(component, (settings.steps() * rounds + 3) / 4, new float[0]);
        }
    }

    private void renewMotion(int passes) {
        window.inParallel(flows.size(), i -> flows.get(i).motion.match());
        flows.forEach(link -> link.pictures().forEach(WindowPicture::dropPyramids));
        VectorField[] drawn = new VectorField[flows.size()];
        for (int pass = 0; pass < passes; pass++) {
            window.inParallel(drawn.length, i -> drawn[i] = flows.get(i).motion.drawn());
            for (int i = 0; i < drawn.length; i++) {
                flows.get(i).motion.setField(drawn[i]);
            }
        }
        window.inParallel(flows.size(), i -> flows.get(i).pair());
    }

    /** Takes and returns the preconditioner, which it finds if it is given none. */
    private float[] improve(int component, int steps, float[] known) {
        try (ErrorModel model = new ErrorModel(pictures, component)) {
            UnaryOperator<float[]> curvature = direction -> {
                model.forward(direction);
                forEachLink(link -> link.addCurvature(component));
                return model.adjoint();
            };
            forEachLink(link -> link.addGradient(component));
            float[] slope = model.adjoint();
            float[] scales = known.length > 0 ? known : scales(model.blocks(), component, curvature);
            float[] coefficients = model.coefficients();
            ConjugateGradients.improve(coefficients, slope, curvature, scales, steps);
            model.correct(coefficients, window);
            return scales;
        }
    }

    /**
     * The inverse of the second derivative's diagonal, which one product with random signs estimates for each block.
     */
    private static float[] scales(List<UnknownBlock> blocks, int component, UnaryOperator<float[]> curvature) {
        int each = UnknownBlock.size(component);
        int samples = UnknownBlock.sampleCount(component);
        float[] signs = new float[each * blocks.size()];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < signs.length; i++) {
            signs[i] = i % each >= samples ? 0 : random.nextBoolean() ? 1 : -1;
        }
        float[] product = curvature.apply(signs);
        float[] scales = new float[signs.length];
        for (int block = 0, at = 0; block < blocks.size(); block++, at += each) {
            float trace = 0;
            for (int i = at; i < at + samples; i++) {
                trace += signs[i] * product[i];
            }
            float[] energies = blocks.get(block).energies(component);
            for (int i = 0; i < each; i++) {
                scales[at + i] = 1 / (1 + Math.max(0, trace) * energies[i]);
            }
        }
        return scales;
    }

    private void forEachLink(Consumer<PictureLink> work) {
        for (List<PictureLink> group : groups) {
            window.inParallel(group.size(), i -> work.accept(group.get(i)));
        }
    }
}
