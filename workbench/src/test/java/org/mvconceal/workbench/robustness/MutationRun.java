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
import org.mvconceal.sequences.userio.OutputFile;

/** Decodes seeded mutations of streams; {@code scripts/mutate} runs it. A mutation's number is its seed. */
public final class MutationRun {
    private static final int CPU_SECONDS_EACH = 10;
    private static final int HANG_SECONDS = 180;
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

    private Concealment methodOf(int number) {
        return methods.get(number / streams.size() % methods.size());
    }

    /** Returns "decoded", or the refusal. */
    String decode(int number) throws IOException {
        try {
            CheckedDecode.run(
                    mutant(number),
                    new DecoderOptions().concealment(methodOf(number)).threads(number % 5 == 0 ? 2 : 1));
            return "decoded";
        } catch (InputException refusal) {
            return "refused: " + refusal.getMessage().replaceFirst("(: |;| of [0-9]).*", "");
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
        double slowest = 0;
        for (int number : IntStream.range(first, first + count).toArray()) {
            double start = cpuSeconds();
            Future<String> result = worker.submit(() -> decode(number));
            String failure = null;
            try {
                outcomes.merge(result.get(HANG_SECONDS, TimeUnit.SECONDS), 1, Integer::sum);
            } catch (ExecutionException e) {
                failure = e.getCause() + " at "
                        + Stream.of(e.getCause().getStackTrace()).limit(4).toList();
            } catch (TimeoutException e) {
                failure = "hangs; the mutations after it are left out";
            }
            double seconds = cpuSeconds() - start;
            slowest = Math.max(slowest, seconds);
            if (failure != null || seconds > CPU_SECONDS_EACH) {
                failures++;
                Path file = failureDirectory.resolve(number + ".264");
                OutputFile.write(file, mutant(number));
                System.out.printf(
                        Locale.ROOT,
                        "%s with %s, %.1f s: %s%n",
                        file,
                        methodOf(number).name(),
                        seconds,
                        failure == null ? "too slow" : failure);
            }
            if (!result.isDone()) {
                break;
            }
        }
        outcomes.forEach((outcome, times) -> System.out.printf(Locale.ROOT, "%6d %s%n", times, outcome));
        System.out.printf(Locale.ROOT, "%6d failed; the slowest took %.1f s%n", failures, slowest);
        return failures;
    }

    /** Of all threads; unlike the clock, it does not depend on what else the machine runs. */
    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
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
