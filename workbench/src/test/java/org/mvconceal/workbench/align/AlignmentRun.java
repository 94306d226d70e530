package org.mvconceal.workbench.align;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.video.VideoWriter;
import org.mvconceal.workbench.input.Clips;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamSummary;

/** Counts how often alignment is right on real footage with known drops; scripts/measure-alignment runs it. */
public final class AlignmentRun {
    private static final int GOP = 12;
    private static final int UNKNOWN = -1;
    private static final String SLICED = "--bframes 0 --qp 30 --slices 9";
    private static final List<String> ENCODINGS =
            List.of("--bframes 0 --qp 27", "--bframes 3 --b-adapt 0 --qp 30", "--bframes 0 --qp 44", SLICED);

    private enum Verdict {
        RIGHT,
        HARMLESS,
        UNSURE,
        WRONG
    }

    /** A decoded picture with its true frame, which is unknown if the decoder inferred it. */
    private record Shown(Picture picture, int frame) {}

    private final Path work;
    private final Map<String, Map<Verdict, Integer>> counts = new TreeMap<>();
    private final Map<String, Double> worst = new TreeMap<>();
    private List<Picture> source = List.of();

    private AlignmentRun(Path work) {
        this.work = work;
    }

    /** Takes a directory to work in, the first seed, the number of seeds, and clips. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        AlignmentRun run = new AlignmentRun(Files.createDirectories(Path.of(arguments[0])));
        for (String clip : List.of(arguments).subList(3, arguments.length)) {
            run.measure(Path.of(clip), Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
        }
        run.counts.forEach((kind, verdicts) ->
                System.out.printf("%s: %s, worst while sure %.2f dB%n", kind, verdicts, run.worst.get(kind)));
    }

    private void measure(Path clip, int firstSeed, int seeds) throws IOException, InterruptedException {
        source = decode(clip).stream().map(OutputPicture::picture).toList();
        Path original = write("original.y4m", source);
        Path clean = work.resolve("clean.264");
        for (String encoding : ENCODINGS) {
            List<String> command = new ArrayList<>(List.of(
                    ("x264 --quiet --threads 1 --preset veryfast --no-scenecut --keyint " + GOP + " " + encoding)
                            .split(" ")));
            command.addAll(List.of("-o", clean.toString(), original.toString()));
            if (new ProcessBuilder(command).start().waitFor() != 0) {
                throw new IOException("x264 failed on " + clip);
            }
            List<Shown> whole = shown(clean, range(0, source.size()));
            for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
                Random random = new Random((clip.getFileName() + encoding).hashCode() * 1009L + seed);
                trial(clean, whole, encoding.equals(SLICED), random);
            }
        }
    }

    private void trial(Path clean, List<Shown> whole, boolean slices, Random random) throws IOException {
        BitSet drops = new BitSet();
        for (int holes = 1 + random.nextInt(3); holes > 0; holes--) {
            int at = 1 + random.nextInt(source.size() - 1);
            drops.set(at, at + (random.nextInt(3) == 0 ? 2 + random.nextInt(4) : 1));
        }
        if (random.nextBoolean()) {
            int idr = GOP * (1 + random.nextInt(source.size() / GOP));
            drops.set(idr - 1 - random.nextInt(2), idr);
        }
        Path stream = work.resolve("damaged.264");
        BitSet left = Drops.copy(
                clean,
                stream,
                slice -> drops.get(slice.frame()) || slices && slice.frame() > 0 && random.nextInt(100) < 15);
        List<Shown> decoded = shown(stream, left);
        if (decoded.size() != source.size()) {
            alignStream("compare, damaged stream", stream, decoded);
            alignVideo("psnr, lost pictures repeated where headers show them", decoded);
        }
        alignVideo(
                "psnr, lost pictures skipped",
                decoded.stream().filter(each -> each.frame != UNKNOWN).toList());
        alignVideo(
                "psnr, frames cut from a clean decode",
                whole.stream().filter(each -> !drops.get(each.frame)).toList());
        int end = GOP * (1 + random.nextInt((source.size() - 1) / GOP));
        Drops.copy(clean, stream, slice -> slice.frame() >= end);
        alignStream("compare, clean stream with a longer original", stream, whole.subList(0, end));
    }

    private static BitSet range(int from, int to) {
        BitSet frames = new BitSet();
        frames.set(from, to);
        return frames;
    }

    private static List<OutputPicture> decode(Path stream) throws IOException {
        List<OutputPicture> pictures = new ArrayList<>();
        DecoderOptions options = new DecoderOptions().concealment(Methods.load().parse("obma"));
        Decoder.decode(PacketReader.open(stream), options, pictures::add);
        return pictures;
    }

    /** The received pictures come in the order of the frames that are left. */
    private static List<Shown> shown(Path stream, BitSet left) throws IOException {
        List<Shown> shown = new ArrayList<>();
        int frame = -1;
        for (OutputPicture picture : decode(stream)) {
            boolean inferred = picture.repair().lostMacroblocks()
                    == picture.format().widthMbs() * picture.format().heightMbs();
            frame = inferred ? frame : left.nextSetBit(frame + 1);
            shown.add(new Shown(picture.picture(), inferred ? UNKNOWN : frame));
        }
        return shown;
    }

    private Path write(String name, List<Picture> pictures) {
        try (VideoWriter writer = VideoWriter.create(work.resolve(name))) {
            pictures.forEach(writer::write);
            writer.commit();
        }
        return work.resolve(name);
    }

    private Clips original() throws IOException {
        return Clips.open(List.of(work.resolve("original.y4m")), null);
    }

    private void alignStream(String kind, Path file, List<Shown> decoded) throws IOException {
        StreamFiles stream = new StreamFiles(List.of(file));
        try (Clips original = original()) {
            observer(kind, Aligner.align(stream, StreamSummary.of(stream), original, Integer.MAX_VALUE), decoded);
        }
    }

    private void alignVideo(String kind, List<Shown> decoded) throws IOException {
        Path file = write("decoded.y4m", decoded.stream().map(Shown::picture).toList());
        try (Clips original = original();
                Clips video = Clips.open(List.of(file), null)) {
            observer(kind, Aligner.align(video, original, Integer.MAX_VALUE), decoded);
        }
    }

    private void observer(String kind, Alignment alignment, List<Shown> decoded) {
        boolean sure = alignment.objection().isEmpty() && !alignment.overruns();
        boolean right = IntStream.range(0, decoded.size())
                .allMatch(i -> decoded.get(i).frame == UNKNOWN || decoded.get(i).frame == alignment.frameOf(i));
        double error = sure && !right
                ? Math.abs(score(decoded, alignment::frameOf) - score(decoded, i -> decoded.get(i).frame))
                : 0;
        Verdict verdict = !sure
                ? Verdict.UNSURE
                : right ? Verdict.RIGHT : error <= Aligner.TOLERANCE_DB ? Verdict.HARMLESS : Verdict.WRONG;
        counts.computeIfAbsent(kind, key -> new EnumMap<>(Verdict.class)).merge(verdict, 1, Integer::sum);
        worst.merge(kind, error, Math::max);
    }

    /** The mean PSNR up to the last received picture, with the one before held in each hole. */
    private double score(List<Shown> decoded, IntUnaryOperator frameOf) {
        Picture held = decoded.get(0).picture;
        double sum = 0;
        int frame = 0;
        for (int i = 0; i < decoded.size(); i++) {
            for (; decoded.get(i).frame != UNKNOWN && frame <= frameOf.applyAsInt(i); frame++) {
                held = frame == frameOf.applyAsInt(i) ? decoded.get(i).picture : held;
                sum += Psnr.of(held.luma(), source.get(frame).luma());
            }
        }
        return sum / frame;
    }
}
