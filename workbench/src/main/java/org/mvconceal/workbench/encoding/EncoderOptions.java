package org.mvconceal.workbench.encoding;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.EncoderSettings.Deblocking;
import org.mvconceal.core.encoder.EncoderSettings.SliceGroupMap;
import org.mvconceal.core.encoder.MvCorrection;
import org.mvconceal.core.encoder.Profile;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;

/** The options of {@code encode} that shape the stream, which experiment files also use. */
final class EncoderOptions {
    private static final int MOST = Integer.MAX_VALUE;
    private static final int MOST_TICKS = 1_000_000_000;

    private enum Entropy {
        CABAC,
        CAVLC
    }

    private EncoderOptions() {}

    static Usage add(Usage usage) {
        usage.option("qp", "N", "the quantiser of key pictures, 0 to 51 (default 28)")
                .option("qp-offsets", "LIST", "added to it by layer (default 0,3,4,5,6,7,8 if hierarchical, else 0,2)");
        return StructureOptions.addGop(StructureOptions.addGeometry(usage))
                .option("profile", "NAME", "baseline, main, extended, high (default), stereo-high or multiview-high")
                .option("entropy", "NAME", "cabac (default) or cavlc")
                .flag("no-8x8", "use no 8x8 transform or 8x8 intra prediction")
                .flag("small-partitions", "also use 8x4, 4x8 and 4x4 motion partitions")
                .option("slice-mbs", "N", "end a slice after this many macroblocks")
                .option("slice-rows", "N", "end a slice after this many macroblock rows")
                .option("slice-bytes", "N", "keep each slice's NAL unit within this size")
                .option("fmo", "MAP[:N]", "interleaved or dispersed slice groups (default 2); implies baseline")
                .flag("constrained-intra", "let intra macroblocks predict from intra ones only")
                .flag("partitions", "write slices as data partitions A, B and C; implies extended")
                .option("deblock", "MODE", "on (default), off or within-slices")
                .option("search-range", "N", "the longest vector component in luma samples (default 96)")
                .option(
                        "mv-correction",
                        "MODE",
                        "move P vectors towards the true motion: full, partial, alpha=A or none")
                .option("fps", "RATE", "as in 25 or 30000/1001 (default: the input's, or 25)")
                .flag("plain-headers", "write no VUI or SEI, for JMVC; drops the frame rate and camera positions");
    }

    /** All but the layout, which needs the number of views. */
    static EncoderSettings settings(Arguments arguments) {
        EncoderSettings settings = new EncoderSettings()
                .frames(arguments.integer("frames", MOST, 1, MOST))
                .threads(arguments.threads())
                .slicing(slicing(arguments))
                .constrainedIntra(arguments.has("constrained-intra"))
                .smallPartitions(arguments.has("small-partitions"))
                .dataPartitions(arguments.has("partitions"))
                .plainHeaders(arguments.has("plain-headers"));
        number(arguments, "qp", 0, EncoderSettings.MAX_QP).ifPresent(settings::qp);
        number(arguments, "search-range", 1, EncoderSettings.MAX_SEARCH_RANGE).ifPresent(settings::searchRange);
        arguments.parsed("qp-offsets", EncoderOptions::offsets).ifPresent(settings::qpOffsets);
        rate(arguments).ifPresent(settings::frameRate);
        arguments.parsed("fmo", text -> sliceGroups(settings, text));
        choice(arguments, "entropy", Entropy.class).ifPresent(entropy -> settings.cabac(entropy == Entropy.CABAC));
        choice(arguments, "deblock", Deblocking.class).ifPresent(settings::deblocking);
        if (arguments.has("no-8x8")) {
            settings.transform8x8(false);
        }
        Optional<Profile> profile = choice(arguments, "profile", Profile.class);
        profile.ifPresent(settings::profile);
        Optional<MvCorrection> correction = arguments.parsed("mv-correction", EncoderOptions::correction);
        correction.ifPresent(settings::mvCorrection);
        boolean prefersP =
                arguments.has("fmo") || profile.equals(Optional.of(Profile.BASELINE)) || correction.isPresent();
        return settings.gop(StructureOptions.gop(arguments, prefersP));
    }

    private static Optional<Integer> number(Arguments arguments, String option, int min, int max) {
        return arguments.text(option).map(text -> arguments.integer(option, min, min, max));
    }

    private static <E extends Enum<E>> Optional<E> choice(Arguments arguments, String option, Class<E> type) {
        return arguments.parsed(option, text -> Values.choice("value", text, type, InputException::new));
    }

    private static Slicing slicing(Arguments arguments) {
        List<Slicing> given = Stream.of(
                        number(arguments, "slice-mbs", 1, MOST).map(Slicing::macroblocks),
                        number(arguments, "slice-rows", 1, MOST).map(Slicing::rows),
                        number(arguments, "slice-bytes", 1, MOST).map(Slicing::bytes))
                .flatMap(Optional::stream)
                .toList();
        if (given.size() > 1) {
            throw new UsageException("--slice-mbs, --slice-rows and --slice-bytes exclude each other");
        }
        return given.isEmpty() ? Slicing.NONE : given.get(0);
    }

    private static List<Integer> offsets(String text) {
        int most = EncoderSettings.MAX_QP;
        return Arrays.stream(text.split(",", -1))
                .map(word -> Values.integer("an offset", word, -most, most, InputException::new))
                .toList();
    }

    private static EncoderSettings sliceGroups(EncoderSettings settings, String text) {
        String[] parts = text.split(":", 2);
        int most = EncoderSettings.MAX_SLICE_GROUPS;
        return settings.sliceGroups(
                Values.choice("map", parts[0], SliceGroupMap.class, InputException::new),
                parts.length == 1 ? 2 : Values.integer("the number of groups", parts[1], 2, most, InputException::new));
    }

    private static MvCorrection correction(String text) {
        String word = Spelling.fold(text);
        if (word.startsWith("alpha=")) {
            String value = word.substring("alpha=".length());
            return value.equals("inf")
                    ? MvCorrection.FULL
                    : new MvCorrection(Values.decimal("alpha", value, 0, Double.MAX_VALUE, InputException::new), 0);
        }
        return switch (word) {
            case "full" -> MvCorrection.FULL;
            case "partial" -> MvCorrection.PARTIAL;
            case "none" -> MvCorrection.NONE;
            default ->
                throw new InputException(Spelling.unknown("mode", text, List.of("full", "partial", "alpha=A", "none")));
        };
    }

    static Optional<FrameRate> rate(Arguments arguments) {
        return arguments.parsed("fps", EncoderOptions::parseRate);
    }

    private static FrameRate parseRate(String text) {
        String[] parts = text.split("[/:]", 2);
        if (parts.length == 2) {
            return new FrameRate(
                    Values.integer("its numerator", parts[0], 1, MOST_TICKS, InputException::new),
                    Values.integer("its denominator", parts[1], 1, MOST_TICKS, InputException::new));
        }
        int thousandths = (int) Math.round(1000 * Values.decimal("the rate", text, 0.001, 1000, InputException::new));
        int common =
                BigInteger.valueOf(thousandths).gcd(BigInteger.valueOf(1000)).intValue();
        return new FrameRate(thousandths / common, 1000 / common);
    }
}
