package org.mvconceal.workbench.loss;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.mvconceal.masks.BitErrors;
import org.mvconceal.masks.CsvMask;
import org.mvconceal.masks.FrameLoss;
import org.mvconceal.masks.ListedFrames;
import org.mvconceal.masks.Loss;
import org.mvconceal.masks.LossException;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.masks.PictureMask;
import org.mvconceal.masks.RandomMask;
import org.mvconceal.masks.Ranges;
import org.mvconceal.masks.Scope;
import org.mvconceal.masks.SliceLoss;
import org.mvconceal.masks.Trace;
import org.mvconceal.masks.internal.RateText;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TextFile;

/** Reads loss specs: {@code KIND:RATE-OR-FILE[:key=value|:flag]...}. */
public final class LossSpecs {
    /** The forms, for a command's help. */
    public static final String HELP = """
            Losses (each also takes :views=LIST and :frames=LIST):
              mb:22%                macroblocks at random; :pattern=rows|checker|blobs, :fixed,
                                    :region=type1|type2, :spread
              mask:FILE             macroblocks in a CSV of view,frame,x,y, or white in a PNG or PBM;
                                    :lost=black, :spread
              slice:10%             slice packets; :burst=3 sets the mean burst length
              trace:FILE            slice packets by a trace of 0 and 1 (lost); :lost=0, :offset=N|random
              frame:5%              whole pictures; :burst=3
              frame:at=79,115       the pictures at these frames, from 0 in display order
              bits:1e-5             random bit errors in slice data
            slice, trace and bits take :partitions=bc and the like, for the data partitions that are at risk.
            """;

    private static final List<String> KINDS = List.of("mb", "mask", "slice", "trace", "frame", "bits", "none");
    private static final double LONGEST_BURST = 1e6;

    private final Scope scope;
    private final Function<String, Path> files;

    /**
     * A reader of specs.
     *
     * @param scope the views and frames of a loss that does not give its own
     * @param files finds the file that a spec names
     */
    public LossSpecs(Scope scope, Function<String, Path> files) {
        this.scope = scope;
        this.files = files;
    }

    /** The distinct losses among the specs. */
    public List<LossPlan> parseAll(List<String> specs) {
        return specs.stream().map(String::strip).distinct().map(this::parse).toList();
    }

    public LossPlan parse(String typed) {
        String text = typed.strip();
        String[] parts = text.split(":", 2);
        String kind = Spelling.fold(parts[0]);
        if (!KINDS.contains(kind)) {
            throw new InputException(Spelling.unknown("loss", parts[0], KINDS));
        }
        if (kind.equals("none")) {
            Spec.parse(text).rejectUnused();
            return LossPlan.NONE;
        }
        String rest = parts.length == 2 ? parts[1] : "";
        boolean readsFile = kind.equals("mask") || kind.equals("trace");
        String argument = readsFile ? fileName(rest) : rest.split(":", 2)[0];
        if (argument.isBlank()) {
            throw new InputException(Spelling.quote(text) + " needs "
                    + (readsFile ? "a file, as in " + kind + ":FILE" : "a rate, as in " + kind + ":5%"));
        }
        if (readsFile) {
            return fromFile(text, Spec.parse(kind + rest.substring(argument.length())), files.apply(argument));
        }
        try {
            return kind.equals("frame") && argument.contains("=")
                    ? listed(text, Spec.parse(text))
                    : random(text, Spec.parse(kind + rest.substring(argument.length())), RateText.parse(argument));
        } catch (LossException e) {
            throw new InputException(Spelling.quote(text) + ": " + e.getMessage(), e);
        }
    }

    /** A name may hold colons, so options are taken off its end until a file is left. */
    private String fileName(String rest) {
        String name = rest;
        while (!name.isBlank() && !exists(name) && name.matches("(?s).+:[^:/\\\\]*")) {
            name = name.substring(0, name.lastIndexOf(':'));
        }
        return name;
    }

    private boolean exists(String name) {
        try {
            return Files.exists(files.apply(name));
        } catch (InvalidPathException | InputException notAName) {
            return false;
        }
    }

    private LossPlan listed(String text, Spec spec) {
        String at = spec.text("at", "");
        Scope own = scope(spec);
        return new LossPlan(
                text,
                text,
                new ListedFrames(Ranges.parse(at)),
                own,
                false,
                null,
                LossPlan.ALL_PARTITIONS,
                text,
                Double.NaN,
                null);
    }

    private LossPlan random(String text, Spec spec, double rate) {
        Loss loss = switch (spec.name()) {
            case "mb" -> new RandomMask(rate, spec.choice("pattern", RandomMask.Pattern.RANDOM), spec.flag("fixed"));
            case "slice" -> new SliceLoss(rate, spec.decimal("burst", 0, 1, LONGEST_BURST));
            case "frame" -> new FrameLoss(rate, spec.decimal("burst", 0, 1, LONGEST_BURST));
            case "bits" -> new BitErrors(rate);
            default -> throw new IllegalStateException("the loss " + spec.name() + " is listed, but nothing reads it");
        };
        Region region = loss instanceof RandomMask && spec.has("region") ? spec.choice("region", Region.TYPE1) : null;
        if (region != null && (spec.has("pattern") || spec.has("fixed"))) {
            throw spec.error("region goes with neither pattern nor fixed");
        }
        boolean spread = loss instanceof MaskLoss && spec.flag("spread");
        String partitions =
                loss instanceof SliceLoss || loss instanceof BitErrors ? partitions(spec) : LossPlan.ALL_PARTITIONS;
        return new LossPlan(text, text, loss, scope(spec), spread, region, partitions, spec.toString(), rate, null);
    }

    private LossPlan fromFile(String text, Spec spec, Path file) {
        if (spec.name().equals("trace")) {
            Trace read = Trace.parse(file.toString(), TextFile.read(file));
            Trace trace = spec.integer("lost", 1, 0, 1) == 0 ? read.inverted() : read;
            Trace started = Spelling.fold(spec.text("offset", "0")).equals("random")
                    ? trace.startingAtRandom()
                    : trace.startingAt(spec.integer("offset", 0, 0, Integer.MAX_VALUE));
            String partitions = partitions(spec);
            return new LossPlan(
                    text,
                    spec.toString(),
                    started,
                    scope(spec),
                    false,
                    null,
                    partitions,
                    spec.toString(),
                    trace.rate(),
                    file);
        }
        byte[] content = content(file);
        Loss mask = PictureMask.recognises(content)
                ? PictureMask.read(file.toString(), content, spec.choice("lost", PictureMask.Colour.WHITE))
                : CsvMask.parse(file.toString(), TextFile.decode(content, file.toString()));
        boolean spread = spec.flag("spread");
        return new LossPlan(
                text,
                spec.toString(),
                mask,
                scope(spec),
                spread,
                null,
                LossPlan.ALL_PARTITIONS,
                text,
                Double.NaN,
                file);
    }

    private static String partitions(Spec spec) {
        String letters = Spelling.fold(spec.text("partitions", LossPlan.ALL_PARTITIONS));
        if (!letters.matches("[abc]+")) {
            throw spec.error("partitions takes some of the letters a, b and c, as in partitions=bc");
        }
        return letters;
    }

    private static byte[] content(Path file) {
        try (InputStream in = InputFile.open(file)) {
            byte[] content = in.readNBytes(TextFile.MAX_BYTES + 1);
            if (content.length > TextFile.MAX_BYTES) {
                throw new InputException(file + ": a mask may have at most " + (TextFile.MAX_BYTES >> 20) + " MiB");
            }
            return content;
        } catch (IOException e) {
            throw FileErrors.cannotRead(file, e);
        }
    }

    /** Reads the last options of a spec, and refuses what is left. */
    private Scope scope(Spec spec) {
        Scope own = new Scope(
                spec.has("views") ? Ranges.parse(spec.text("views", "")) : scope.views(),
                spec.has("frames") ? Ranges.parse(spec.text("frames", "")) : scope.frames());
        spec.rejectUnused();
        return own;
    }
}
