package org.mvconceal.workbench.loss;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.masks.CsvMask;
import org.mvconceal.masks.Grid;
import org.mvconceal.masks.ListedFrames;
import org.mvconceal.masks.Loss;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.masks.PictureMask;
import org.mvconceal.masks.Ranges;
import org.mvconceal.masks.Scope;
import org.mvconceal.masks.Site;
import org.mvconceal.masks.Trace;
import org.mvconceal.sequences.InputException;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.results.Numbers;

/**
 * A loss with all that the user said about it.
 *
 * @param label its name in results
 * @param definition the spec without the name of its file
 * @param loss null for a stream that is taken as it is
 * @param spread whether intra macroblocks that predict from lost ones are concealed too
 * @param region the only kind of region that a random mask may hit, or null
 * @param partitions the letters of the data partitions that a packet loss may hit
 * @param family the spec without its rate
 * @param rate the share that it aims at, or NaN
 * @param file the mask or trace that it reads, or null
 */
public record LossPlan(
        String label,
        String definition,
        @Nullable Loss loss,
        Scope scope,
        boolean spread,
        @Nullable Region region,
        String partitions,
        String family,
        double rate,
        @Nullable Path file) {
    static final String ALL_PARTITIONS = "abc";

    /** No loss beyond what the stream has already. */
    public static final LossPlan NONE =
            new LossPlan("none", "none", null, Scope.DEFAULT, false, null, ALL_PARTITIONS, "none", Double.NaN, null);

    public LossPlan labelled(String name) {
        return new LossPlan(name, definition, loss, scope, spread, region, partitions, family, rate, file);
    }

    /** {@code mask}, {@code packet} or {@code none}. */
    public String model() {
        return loss == null ? "none" : loss instanceof MaskLoss ? "mask" : "packet";
    }

    public boolean isRandom() {
        return loss != null && loss.isRandom();
    }

    public List<Path> files() {
        return file == null ? List.of() : List.of(file);
    }

    /** What was read from the file, so that an inverted mask or trace shows. */
    public Optional<String> reading() {
        if (loss instanceof Trace trace) {
            return Optional.of(file + ": " + trace.length() + " packets, " + Numbers.percent(trace.rate(), 1)
                    + " lost (" + trace.lostDigit() + " means lost)");
        }
        if (loss instanceof PictureMask mask) {
            return Optional.of(file + ": " + Numbers.percent(mask.rate(), 1) + " lost ("
                    + mask.colour().name().toLowerCase(Locale.ROOT) + " means lost)");
        }
        return loss instanceof CsvMask mask
                ? Optional.of(file + ": " + Numbers.count(mask.rows(), "lost macroblock") + " in views " + mask.views())
                : Optional.empty();
    }

    /** Refuses a loss that does not fit the stream, and warns of one that seems inverted or passes that many frames. */
    public void checkAgainst(StreamSummary summary, int frames, Consumer<String> warnings) {
        List<Integer> views = summary.viewIds();
        Ranges named = scope.views();
        if (named != null && views.stream().noneMatch(named::contains)) {
            throw new InputException(
                    label + " is narrowed to views " + named + ", but the stream's view ids are " + views);
        }
        if (named != null && named.greatestNamed() > Collections.max(views)) {
            warnings.accept(label + " is narrowed to views " + named + ", but the stream's view ids are " + views);
        }
        if (!partitions.contains("a") && !summary.isPartitioned()) {
            throw new InputException(
                    label + " hits data partitions B and C alone, and the stream has none; encode with --partitions");
        }
        if (loss instanceof CsvMask mask && !views.containsAll(mask.views())) {
            throw new InputException(
                    file + " names views " + mask.views() + ", but the stream's view ids are " + views);
        }
        if (file != null && loss instanceof MaskLoss mask) {
            Grid grid = new Grid(summary.format().widthMbs(), summary.format().heightMbs());
            int distinctFrames = mask.namesFrames() ? frames : 1;
            views.forEach(view -> IntStream.range(0, distinctFrames)
                    .forEach(frame -> mask.lost(0, new Site(view, frame, frame), grid)));
        }
        if (loss instanceof Trace trace && trace.rate() > 0.5) {
            warnings.accept(file + " loses " + Numbers.percent(trace.rate(), 1) + " of the packets; if "
                    + (trace.lostDigit() == 1
                            ? "0 means lost in it, add :lost=0"
                            : "1 means lost in it, leave out :lost=0"));
        }
        int last = loss instanceof CsvMask mask
                ? mask.lastFrame()
                : loss instanceof ListedFrames listed
                        ? listed.frames().greatestNamed()
                        : scope.frames() != null ? scope.frames().greatestNamed() : -1;
        if (last >= frames) {
            warnings.accept(label + " names frame " + last + ", but the frames run from 0 to " + (frames - 1));
        }
    }
}
