package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.ConcealmentMethod;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.workbench.comparison.Comparison;
import org.mvconceal.workbench.comparison.ComparisonResult;
import org.mvconceal.workbench.comparison.ScoreRow;

class ComparisonTest extends ClipFixture {
    private Comparison comparison() {
        return Comparison.of(clip.stream()).frames(5);
    }

    /** As {@link Cli#rows} reads results.csv. */
    private static List<Map<String, String>> cells(ComparisonResult result) {
        return result.rows().stream()
                .map(row -> row.columns().stream()
                        .filter(column -> !column.equals("conceal_ms_per_picture"))
                        .collect(Collectors.toMap(column -> column, row::text)))
                .toList();
    }

    private static ConcealmentMethod own(String name, Function<Spec, Concealer> factory) {
        return ConcealmentMethod.of(name, ConcealmentMethod.Scope.BLOCKS, "For a test", "", factory);
    }

    @Test
    void rowsAndWarningsAreThoseOfCompare() throws IOException {
        Cli command = compareWithOriginals(
                "--loss slice:10%:burst=3 --loss frame:at=3,40 --methods copy,obma --seeds 2,7 --frames 9",
                "--no-report", "-o", out);
        ComparisonResult result = Comparison.of(clip.stream())
                .losses("slice:10%:burst=3", "frame:at=3,40")
                .methods("copy", "obma")
                .seeds(2, 7)
                .originals(clip.originals())
                .frames(9)
                .threads(3)
                .run();

        Path file = out.resolve("results.csv");
        assertThat(cells(result)).hasSize(16).isEqualTo(Cli.rows(file));
        assertThat(String.join(",", result.rows().get(0).columns()))
                .isEqualTo(Files.readAllLines(file).get(0));
        assertThat(result.warnings())
                .anyMatch(line -> line.contains("names frame 40"))
                .anyMatch(line -> line.contains("no block method ran"))
                .map(line -> "warning: " + line)
                .isEqualTo(command.err().lines().toList());
    }

    @Test
    void everyConcealerIsClosedOnceAlsoAfterAFailure() throws IOException {
        List<AtomicInteger> closings = Collections.synchronizedList(new ArrayList<>());
        ConcealmentMethod counted = own("counted", spec -> {
            boolean fails = spec.flag("fail");
            AtomicInteger closed = new AtomicInteger();
            closings.add(closed);
            return new Concealer() {
                @Override
                public void conceal(DamagedPicture damaged) {
                    if (fails || closed.get() > 0) {
                        throw new IllegalStateException("failed");
                    }
                }

                @Override
                public void close() {
                    closed.incrementAndGet();
                }
            };
        });
        ComparisonResult result = comparison()
                .losses("mb:20%")
                .method(counted)
                .methods("counted:fail", "counted:deblock=on")
                .threads(8)
                .run();

        assertThat(result.rows())
                .filteredOn(row -> !row.text("error").isEmpty())
                .hasSize(1);
        assertThat(closings).hasSizeGreaterThan(3).allMatch(count -> count.get() == 1);
    }

    @Test
    void cellsAreReadByName() throws IOException {
        ScoreRow row =
                comparison().losses("mb:100%").methods("copy").run().rows().get(1);
        assertThat(row.text("reference")).isEqualTo("error-free");
        assertThat(row.number("seed")).isEqualTo(1);
        assertThat(row.number("view")).isEqualTo(1);
        assertThat(row.number("lost_mbs")).isEqualTo(4 * Clip.MACROBLOCKS);
        assertThat(row.number("psnr_y_error_free")).isNaN();
        assertThat(row.toString()).startsWith("loss=mb:100%, method=copy, seed=1, view=1, psnr_y=");
        assertThatThrownBy(() -> row.number("psnr_yy"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'psnr_y'");
        assertThatThrownBy(() -> row.number("method"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("as text");
    }

    @Test
    void aProgramsOwnMethodRunsAndTakesOptions() throws IOException {
        Map<String, ConcealmentMethod> builtIn =
                Methods.load().all().stream().collect(Collectors.toMap(ConcealmentMethod::name, method -> method));
        ConcealmentMethod mine =
                own("mine", spec -> builtIn.get(spec.text("like", "copy")).create(spec));
        List<Double> scores =
                comparison().losses("mb:20%").method(mine).methods("mine:like=wpa", "copy", "wpa").run().rows().stream()
                        .map(row -> row.number("psnr_y_pooled"))
                        .toList();
        assertThat(scores.subList(0, 4)).doesNotHaveDuplicates().isEqualTo(scores.subList(4, 8));
    }

    @Test
    void aMethodThatThrowsFailsOnlyItsOwnTrials() throws IOException {
        ComparisonResult result = comparison()
                .losses("mb:20%")
                .method(own("broken", spec -> damaged -> {
                    throw new IllegalStateException("no idea");
                }))
                .methods("copy")
                .run();
        assertThat(result.rows())
                .map(row -> row.text("error").contains("no idea"))
                .containsExactly(true, false, false);
        assertThat(result.rows()).map(row -> row.number("psnr_y") > 0).containsExactly(false, true, true);
        assertThat(result.warnings())
                .last()
                .asString()
                .startsWith("1 of 2 trials failed")
                .contains("no idea");
    }

    @Test
    void badInputIsRefusedInOneLine() throws IOException {
        Path mask = Files.writeString(directory.resolve("mask.csv"), "view,frame,x,y\n0,1,99,0\n");
        ConcealmentMethod idle = own("idle", spec -> damaged -> {});
        refused("no stream", Comparison::of);
        refused(
                "absent.264",
                () -> Comparison.of(directory.resolve("absent.264")).methods("copy"));
        refused("no method", this::comparison);
        refused("'obma'", () -> comparison().methods("obmaa"));
        refused("above 100%", () -> comparison().methods("copy").losses("slice:110%"));
        refused("outside the picture", () -> comparison().methods("copy").losses("mask:" + mask));
        refused("absent.y4m", () -> comparison().methods("copy").originals(directory.resolve("absent.y4m")));
        refused("seed", () -> comparison().seeds(-1));
        refused("frames", () -> comparison().frames(0));
        refused("threads", () -> comparison().threads(0));
        refused("two methods", () -> comparison().method(idle).method(idle));
        refused("cannot name", () -> comparison().method(own("a:b", idle::create)));
    }

    private static void refused(String reason, Supplier<Comparison> comparison) {
        assertThatThrownBy(() -> comparison.get().run())
                .isInstanceOf(InputException.class)
                .message()
                .contains(reason)
                .hasLineCount(1);
    }

    /** Its main method returns, so its process ends only if no thread holds it. */
    static final class QuietProgram {
        private QuietProgram() {}

        public static void main(String[] arguments) throws IOException, InterruptedException {
            Set<Thread> before = Thread.getAllStackTraces().keySet();
            ComparisonResult result = Comparison.of(Path.of(arguments[0]))
                    .originals(Path.of(arguments[1]))
                    .losses("frame:at=3,40")
                    .methods("obma")
                    .threads(8)
                    .run();
            int threads = 0;
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (!before.contains(thread)) {
                    thread.join(5000);
                    threads += thread.isAlive() ? 1 : 0;
                }
            }
            try (Stream<Path> files = Files.list(Path.of(""))) {
                System.out.print(result.rows().size() + " rows, " + threads + " threads, " + files.count() + " files");
            }
        }
    }

    @Test
    void aRunPrintsNothingAndLeavesNoFileOrThread() throws IOException, InterruptedException {
        Path printed = directory.resolve("printed");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + Files.createDirectory(out),
                        "-cp",
                        System.getProperty("java.class.path"),
                        QuietProgram.class.getName(),
                        "-",
                        clip.originals().toString())
                .directory(out.toFile())
                .redirectInput(clip.stream().toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(printed).hasContent("2 rows, 0 threads, 0 files");
        } finally {
            process.destroyForcibly();
        }
    }
}
