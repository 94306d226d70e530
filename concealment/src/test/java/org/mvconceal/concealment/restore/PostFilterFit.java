package org.mvconceal.concealment.restore;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mvconceal.concealment.LossyDecodes;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.conceal.RestorationMethod;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.decoder.TrueTimeline;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.sequences.text.Spec;

/**
 * Fits {@link PostFilter}'s parameters: damages error-free streams, restores them, and lowers the squared difference
 * from their error-free decodes. No original is used. Takes the streams, and prints the parameters.
 */
final class PostFilterFit {
    private static final int FRAMES = 17;
    private static final int CELLS_PER_PICTURE = 700;

    /** A picture counts by the inverse of its squared error plus this, about as it does in a mean of PSNRs. */
    private static final float CODING_NOISE = 4;

    private static final int BATCH = 1024;
    private static final float RATE = 0.005f;

    /** Chosen by cross-validation over clips. With less, the network learns the clips and harms others. */
    private static final float DECAY = 0.7f;

    /** With weights w, a cell's squared error changes by w'(products)w - 2 w'(towards). */
    record Cell(float[] signs, float[][] products, float[] towards) {}

    private PostFilterFit() {}

    public static void main(String[] streams) {
        List<Cell> cells = IntStream.range(0, streams.length)
                .parallel()
                .mapToObj(i -> cellsOf(Path.of(streams[i]), i))
                .flatMap(List::stream)
                .toList();
        float[] parameters = fit(cells, 3000);
        for (int i = 0; i < parameters.length; i++) {
            boolean last = (i + 1) % PostFilter.UNIT == 0 || i + 1 == parameters.length;
            System.out.printf(Locale.ROOT, "%.4f%s", parameters[i], last ? "\n" : " ");
        }
    }

    /** Every stream loses slices twice. One in three also loses macroblocks, and another whole pictures. */
    private static List<Cell> cellsOf(Path stream, int number) {
        List<Packet> packets;
        try {
            packets = LossyDecodes.packets(Files.readAllBytes(stream));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<List<Integer>, Picture> clean = new HashMap<>();
        for (OutputPicture out : LossyDecodes.decode(packets, new DecoderOptions().frames(FRAMES))) {
            clean.put(List.of(out.view(), out.frame()), out.picture());
        }
        Random random = new Random(number);
        List<Cell> cells = new ArrayList<>();
        for (int trial = 0; trial < 2; trial++) {
            cells.addAll(restore(packets, slice -> random.nextInt(10) == 0, 0, clean, random));
        }
        int lost = 1 + random.nextInt(FRAMES - 2);
        if (number % 3 < 2) {
            cells.addAll(
                    number % 3 == 0
                            ? restore(packets, slice -> false, 0.22, clean, random)
                            : restore(packets, slice -> slice.frame() % 9 == lost % 9, 0, clean, random));
        }
        return cells;
    }

    private static List<Cell> restore(
            List<Packet> packets,
            Predicate<SliceInfo> lost,
            double masked,
            Map<List<Integer>, Picture> clean,
            Random random) {
        Map<DecodedPicture, FilterTerms> seen = new HashMap<>();
        DecoderOptions options = new DecoderOptions()
                .threads(1)
                .concealment(Methods.load().with(collecting(seen)).parse("collect:chroma=off"));
        if (masked > 0) {
            options.mask(
                    (view, frame, width, height) -> IntStream.range(0, width * height)
                            .filter(address -> frame > 0 && random.nextDouble() < masked)
                            .collect(BitSet::new, BitSet::set, BitSet::or),
                    false);
        }
        List<OutputPicture> shown = new ArrayList<>();
        TrueTimeline timeline = new TrueTimeline(FRAMES, shown::add);
        try (Decoder decoder = new Decoder(options, timeline)) {
            for (Packet packet : packets) {
                if (packet.slice().filter(slice -> slice.frame() >= FRAMES).isEmpty()) {
                    boolean arrives = packet.slice()
                            .filter(slice -> slice.frame() > 0 && lost.test(slice))
                            .isEmpty();
                    timeline.sent(packet, arrives);
                    if (arrives) {
                        decoder.accept(packet);
                    }
                }
            }
            decoder.finish();
            timeline.finish();
        }
        List<Cell> cells = new ArrayList<>();
        for (OutputPicture out : shown) {
            if (!out.isHeld() && seen.containsKey(out.decoded())) {
                sample(
                        seen.get(out.decoded()),
                        out.picture().luma(),
                        clean.get(List.of(out.view(), out.frame())).luma(),
                        random,
                        cells);
            }
        }
        return cells;
    }

    /** Restores without the filter, and keeps what that would have had to go by. */
    private static RestorationMethod collecting(Map<DecodedPicture, FilterTerms> seen) {
        return new RestorationMethod() {
            @Override
            public String name() {
                return "collect";
            }

            @Override
            public String description() {
                return "";
            }

            @Override
            public Restorer createRestorer(Spec spec) {
                return new Restore(RestoreSettings.of(spec), terms -> {
                    seen.put(terms.picture.picture, terms);
                    return terms.picture.corrected();
                });
            }
        };
    }

    private static void sample(FilterTerms terms, Plane restored, Plane clean, Random random, List<Cell> cells) {
        float weight = 1 / (CODING_NOISE + SquaredError.of(restored, clean) / (float) (clean.width() * clean.height()));
        FloatPlane[] planes = terms.terms(0);
        for (int draw = 0; draw < CELLS_PER_PICTURE; draw++) {
            int x = 4 * random.nextInt(clean.width() / 4);
            int y = 4 * random.nextInt(clean.height() / 4);
            if (!terms.picture.picture.isContaminated(x, y)) {
                continue;
            }
            Cell cell = new Cell(
                    new float[FilterTerms.SIGNS], new float[planes.length][planes.length], new float[planes.length]);
            terms.signs(x, y, cell.signs);
            for (int i = 0; i < 16; i++) {
                int at = planes[0].clampedIndex(x + i % 4, y + i / 4);
                int missing = clean.get(x + i % 4, y + i / 4) - restored.get(x + i % 4, y + i / 4);
                for (int a = 0; a < planes.length; a++) {
                    cell.towards[a] += weight * planes[a].values()[at] * missing;
                    for (int b = 0; b < planes.length; b++) {
                        cell.products[a][b] +=
                                weight * planes[a].values()[at] * planes[b].values()[at];
                    }
                }
            }
            cells.add(cell);
        }
    }

    /** Adam with weight decay, at a rate that falls to zero. */
    static float[] fit(List<Cell> cells, int steps) {
        Random random = new Random(1);
        float[] parameters = new float[PostFilter.PARAMETERS];
        for (int i = 0; i < PostFilter.HIDDEN * PostFilter.UNIT; i++) {
            int place = i % PostFilter.UNIT;
            parameters[i] = place >= 1 && place <= FilterTerms.SIGNS ? (float) random.nextGaussian() / 4 : 0;
        }
        PostFilter filter = new PostFilter(parameters);
        float[] mean = new float[parameters.length];
        float[] square = new float[parameters.length];
        for (int step = 0; step < steps; step++) {
            float[] gradient = new float[parameters.length];
            for (int i = 0; i < BATCH; i++) {
                addGradient(filter, parameters, cells.get(random.nextInt(cells.size())), gradient);
            }
            for (int i = 0; i < parameters.length; i++) {
                mean[i] += 0.1f * (gradient[i] - mean[i]);
                square[i] += 0.01f * (gradient[i] * gradient[i] - square[i]);
                parameters[i] -= RATE
                        * (steps - step)
                        / steps
                        * (mean[i] / ((float) Math.sqrt(square[i]) + 1e-8f) + DECAY * parameters[i]);
            }
        }
        return parameters;
    }

    private static void addGradient(PostFilter filter, float[] parameters, Cell cell, float[] gradient) {
        float[] weights = filter.weights(cell.signs);
        float[] slopes = new float[weights.length];
        for (int a = 0; a < weights.length; a++) {
            for (int b = 0; b < weights.length; b++) {
                slopes[a] += cell.products[a][b] * weights[b];
            }
            slopes[a] -= cell.towards[a];
            gradient[PostFilter.HIDDEN * PostFilter.UNIT + a] += slopes[a];
        }
        for (int unit = 0; unit < PostFilter.HIDDEN; unit++) {
            float activation = filter.activation(unit, cell.signs);
            int first = unit * PostFilter.UNIT;
            float slope = 0;
            for (int a = 0; activation > 0 && a < slopes.length; a++) {
                slope += slopes[a] * parameters[first + 1 + FilterTerms.SIGNS + a];
                gradient[first + 1 + FilterTerms.SIGNS + a] += slopes[a] * activation;
            }
            gradient[first] += slope;
            for (int i = 0; i < FilterTerms.SIGNS; i++) {
                gradient[first + 1 + i] += slope * cell.signs[i];
            }
        }
    }
}
