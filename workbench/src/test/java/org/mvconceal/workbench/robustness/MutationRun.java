package org.mvconceal.workbench.robustness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.internal.io.OutputFile;

/** Decodes seeded mutations of streams; {@code scripts/mutate} runs it. A mutation's number is its seed. */
public final class MutationRun {
    private static final int SECONDS_EACH = 10;
    private static final int FEWEST_ACCESS_UNITS = 6;

    private final List<List<byte[]>> streams;
    private final List<Concealment> methods;

    MutationRun(List<List<byte[]>> streams, List<Concealment> methods) {
        this.streams = streams;
        this.methods = methods;
    }

    /** Every registered method that a receiver could run. */
    static List<Concealment> allMethods() {
        Methods methods = Methods.load();
        return methods.all().stream()
                .map(method -> methods.parse(method.name()))
                .toList();
    }

    byte[] mutant(int number) {
        Random random = new Random(number * 0x9E3779B97F4A7C15L);
        List<byte[]> other = streams.get(random.nextInt(streams.size()));
        return Units.annexB(Mutation.applySome(streams.get(number % streams.size()), other, random));
    }

    /** Returns "decoded", or the refusal. */
    String decode(int number) throws IOException {
        Concealment method = methods.get(number / streams.size() % methods.size());
        try {
            CheckedDecode.run(
                    mutant(number), new DecoderOptions().concealment(method).threads(number % 5 == 0 ? 2 : 1));
            return "decoded";
        } catch (InputException refusal) {
            return "refused: " + refusal.getMessage().replaceAll("(?<![0-9:.])[0-9]+(?![0-9:.-])|;.*", "#");
        }
    }

    /** Takes FIRST COUNT METHOD|all MACROBLOCKS FAILURE_DIRECTORY STREAM... */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int first = Integer.parseInt(arguments[0]);
        int count = Integer.parseInt(arguments[1]);
        List<List<byte[]>> streams = new ArrayList<>();
        for (String file : List.of(arguments).subList(5, arguments.length)) {
            streams.add(start(Path.of(file), Long.parseLong(arguments[3])));
        }
        List<Concealment> methods = arguments[2].equals("all")
                ? allMethods()
                : List.of(Methods.load().parse(arguments[2]));
        System.exit(new MutationRun(streams, methods).report(first, count, Path.of(arguments[4])) == 0 ? 0 : 1);
    }

    private int report(int first, int count, Path failureDirectory) throws InterruptedException {
        Map<String, Integer> outcomes = new TreeMap<>();
        ExecutorService worker = Executors.newSingleThreadExecutor();
        int failures = 0;
        long slowest = 0;
        for (int number : IntStream.range(first, first + count).toArray()) {
            long start = System.nanoTime();
            Future<String> result = worker.submit(() -> decode(number));
            try {
                outcomes.merge(result.get(SECONDS_EACH, TimeUnit.SECONDS), 1, Integer::sum);
            } catch (ExecutionException | TimeoutException e) {
                failures++;
                Path file = failureDirectory.resolve(number + ".264");
                OutputFile.write(file, mutant(number));
                Throwable cause = e.getCause() == null ? e : e.getCause();
                System.out.println(file + ": " + cause + " "
                        + Stream.of(cause.getStackTrace()).limit(4).toList());
                if (!hasEnded(worker)) {
                    System.out.println("It still runs, so the mutations after it are left out.");
                    break;
                }
            }
            slowest = Math.max(slowest, System.nanoTime() - start);
        }
        outcomes.forEach((outcome, times) -> System.out.printf(Locale.ROOT, "%6d %s%n", times, outcome));
        System.out.printf(Locale.ROOT, "%6d failed; the slowest took %.1f s%n", failures, slowest / 1e9);
        return failures;
    }

    private static boolean hasEnded(ExecutorService worker) throws InterruptedException {
        try {
            return worker.submit(() -> true).get(10 * SECONDS_EACH, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return false;
        }
    }

    /** The first access units of a stream, up to about that many macroblocks in all. */
    private static List<byte[]> start(Path file, long macroblocks) throws IOException {
        List<byte[]> units = new ArrayList<>();
        try (PacketReader reader = PacketReader.open(file)) {
            Set<Integer> views = new HashSet<>();
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                SliceInfo slice = packet.slice().orElse(null);
                if (slice != null) {
                    views.add(slice.view());
                    long perUnit =
                            (long) slice.format().widthMbs() * slice.format().heightMbs() * views.size();
                    if (slice.accessUnit() >= FEWEST_ACCESS_UNITS && slice.accessUnit() * perUnit >= macroblocks) {
                        break;
                    }
                }
                units.addAll(packet.units());
            }
        }
        return units;
    }
}
