package org.mvconceal.workbench.encoding;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;
import org.mvconceal.sequences.internal.scene.Vector3;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.OutputNames;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.output.ViewWriters;
import org.mvconceal.workbench.results.Numbers;

/** Films the built-in 3-D scene through a geometry's cameras, into a video file for each view. */
public final class SceneRenderer {
    private static final PictureSize DEFAULT_SIZE = new PictureSize(640, 480);
    private static final int DEFAULT_FRAMES = 49;
    private static final double DEFAULT_SPACING = 0.15;

    private SceneRenderer() {}

    public static Usage addOptions(Usage usage) {
        usage.option("output", "OUT.y4m", "Y4M, YUV or PNG; out_0.y4m and so on for several views");
        return StructureOptions.addViews(usage)
                .option("size", "WxH", "default " + DEFAULT_SIZE)
                .option("frames", "N", "at 25 a second (default " + DEFAULT_FRAMES + ")")
                .option("seed", "N", "chooses the houses, the motion and the noise (default 1)")
                .option("spacing", "METRES", "between neighbouring cameras (default " + DEFAULT_SPACING + ")")
                .option("threads", "N", "threads to use (default: all cores)");
    }

    /** Renders with options that {@link #addOptions} declares. Several views are numbered after the output's name. */
    public static void render(Path output, Arguments arguments, Terminal terminal) {
        PictureSize size = arguments.parsed("size", PictureSize::parse).orElse(DEFAULT_SIZE);
        int frames = arguments.integer("frames", DEFAULT_FRAMES, 1, Integer.MAX_VALUE);
        double spacing = arguments
                .parsed("spacing", text -> Values.decimal("--spacing", text, 0, 2, InputException::new))
                .orElse(DEFAULT_SPACING);
        ViewLayout layout = StructureOptions.layout(arguments);
        List<Integer> ids = List.copyOf(layout.positions().keySet());
        if (ids.size() > 1 && output.toString().equals("-")) {
            throw new UsageException("standard output takes one view; add --views 1");
        }
        List<Vector3> positions = layout.positions().values().stream()
                .map(p -> new Vector3(p.x(), p.y(), p.z()))
                .toList();
        Scene scene = new Scene(
                arguments.integer("seed", 1, 0, Integer.MAX_VALUE),
                Rig.shaped(positions, spacing),
                size.width(),
                size.height());
        List<Path> inputs = TrialInput.geometryFile(arguments.text("geometry").orElse(""));
        OutputNames.requireRawVideo(output, inputs);
        try (ViewWriters writers = new ViewWriters(output, ids, new FrameRate(Scene.PICTURES_PER_SECOND, 1), inputs);
                Progress progress = new Progress(terminal, "Rendering", (long) frames * ids.size())) {
            renderInParallel(scene, ids, frames, arguments.threads(), writers, progress);
            writers.commit();
        }
        terminal.note("Rendered " + Numbers.count(ids.size(), "view") + " of " + size + ", "
                + Numbers.count(frames, "frame"));
    }

    private static void renderInParallel(
            Scene scene, List<Integer> ids, int frames, int threads, ViewWriters writers, Progress progress) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Deque<CompletableFuture<Picture>> underWay = new ArrayDeque<>();
        long total = (long) frames * ids.size();
        try {
            for (long written = 0; written < total; written++) {
                while (underWay.size() <= threads && written + underWay.size() < total) {
                    long next = written + underWay.size();
                    underWay.add(CompletableFuture.supplyAsync(
                            () -> scene.render((int) (next % ids.size()), (int) (next / ids.size())), pool));
                }
                writers.write(
                        ids.get((int) (written % ids.size())), underWay.remove().join());
                progress.advance(1);
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
