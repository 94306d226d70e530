package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.conceal.Methods;

class PythonMethodTest extends ClipFixture {
    private static final String GREY = "def conceal(damaged):\n    damaged.y[damaged.lost_samples] = 128\n";

    @BeforeEach
    void requirePython() {
        Python.require();
    }

    private String script(String name, String text) {
        return Python.script(directory.resolve(name), text);
    }

    private Cli compare(String options, String... methods) {
        List<Object> words =
                List.of("compare", clip.stream(), "--no-report", "-o", out, "--methods", String.join(",", methods));
        return Cli.run(Cli.words(words, (Object[]) options.split(" ")));
    }

    private List<String> column(String method, String name) throws IOException {
        return Cli.rows(out.resolve("results.csv")).stream()
                .filter(row -> row.get("method").equals(method))
                .map(row -> row.get(name))
                .toList();
    }

    /** The kept videos of a method's trials, in the order of their losses and views. */
    private List<byte[]> videos(String method) throws IOException {
        List<byte[]> videos = new ArrayList<>();
        try (Stream<Path> files = Files.walk(out.resolve("videos"))) {
            for (Path file : files.filter(each -> each.toString().matches(".*_" + method + ".*y4m"))
                    .sorted()
                    .toList()) {
                videos.add(Files.readAllBytes(file));
            }
        }
        return videos;
    }

    @Test
    void theExamplesCopyGivesTheBytesOfTheBuiltInOne() throws IOException {
        String copy = "python:file=../examples/python/zero_motion.py";
        Cli run = compare("--loss mb:22% --loss slice:20% --loss frame:20% --keep-video", "copy", copy);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(videos("python")).hasSize(6).containsExactlyElementsOf(videos("copy"));
        assertThat(column(copy, "temporal_percent")).isEqualTo(column("copy", "temporal_percent"));
        assertThat(column(copy, "tools")).allMatch(text -> text.matches("Python 3.*, NumPy .*"));
    }

    @Test
    void aScriptMayStartFromAnyMethodAndChangesNothingThatArrived() throws IOException {
        String spec = script("start.py", """
                def conceal(damaged):
                    damaged.repair("fusion")
                    damaged.y[~damaged.lost_samples] = 0
                    for picture in damaged.buffered():
                        picture.y[:] = 0
                """);
        int delay = Methods.load().parse("fusion").delay();
        compare("--loss slice:20% --frames 9 --keep-video", "fusion", spec, spec + ":lookahead=" + delay);

        assertThat(column(spec, "error")).singleElement().asString().contains("add :lookahead=" + delay);
        assertThat(videos("python")).hasSize(2).containsExactlyElementsOf(videos("fusion"));
    }

    @Test
    void aScriptThatThrowsHangsOrDiesFailsAloneAndPrintingDoesNoHarm() throws IOException {
        String plain = script("plain.py", GREY);
        String prints = script(
                "prints.py",
                "import os, sys\nprint('loading')\n" + GREY + "    print('chatter')\n    os.write(1, b'\\xff raw\\n')\n"
                        + "    assert sys.stdin.read() == ''\n");
        String raises = script("raises.py", "def divide():\n    return 1 / 0\ndef conceal(damaged):\n    divide()\n");
        String hangs = script("hangs.py", "def conceal(damaged):\n    while True: pass\n") + ":timeout=1";
        String dies = script("dies.py", "import os\ndef conceal(damaged):\n    os._exit(7)\n");
        String returns = script("returns.py", "def conceal(damaged):\n    return damaged.y + 1\n");
        String mistyped = script("typo.py", GREY + "def setup(options):\n    options.get('level')\n") + ":levle=3";

        Cli run =
                compare("--loss mb:10% --frames 5 --threads 1", raises, hangs, prints, dies, plain, returns, mistyped);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "loading\n", "chatter\n", "Traceback", "raises.py\", line 4, in conceal", "hangs.py\", line 2")
                .contains("5 of 7 trials failed")
                .doesNotContain("_worker", "unconcealed");
        assertThat(run.out()).doesNotContain("chatter");
        assertThat(column(raises, "error"))
                .containsExactly("raises.py: ZeroDivisionError: division by zero (raises.py, line 2)");
        assertThat(column(hangs, "error").get(0)).startsWith("hangs.py did not return within 1 s");
        assertThat(column(dies, "error")).containsExactly("dies.py ended its Python process, with status 7");
        assertThat(column(returns, "error").get(0)).contains("write into damaged.y");
        assertThat(column(mistyped, "error").get(0)).contains("the option 'levle'; it reads level");
        assertThat(column(prints, "psnr_y")).hasSize(2).doesNotContain("").isEqualTo(column(plain, "psnr_y"));
        assertThat(Python.workers()).isEmpty();
    }

    @Test
    void fewWorkersServeAllTrialsAndTheirNumberChangesNoScore() throws IOException {
        String spec = script("noisy.py", """
                import numpy as np
                def setup(options):
                    print("set up", options["step"])
                def conceal(damaged):
                    damaged.state["calls"] = damaged.state.get("calls", 0) + 1
                    damaged.y = 5 * damaged.state["calls"] + 50 * np.random.rand(*damaged.y.shape)
                """) + ":step=2";

        assertThat(compare("--loss slice:20% --seeds 1-8 --threads 1", spec).err())
                .containsOnlyOnce("set up 2");
        List<Map<String, String>> alone = Cli.rows(out.resolve("frames.csv"));
        assertThat(compare("--loss slice:20% --seeds 1-8 --threads 3", spec)
                        .err()
                        .lines())
                .filteredOn("set up 2"::equals)
                .hasSizeBetween(1, 3);
        assertThat(Cli.rows(out.resolve("frames.csv"))).isEqualTo(alone);
    }

    @Test
    void scriptsInOneWorkerKeepTheirOwnModules() throws IOException {
        String text = "def conceal(damaged):\n    import level\n    damaged.y[:] = level.LEVEL\n";
        script("a/level.py", "LEVEL = 0");
        script("b/level.py", "LEVEL = 128");
        String second = script("b/fill.py", text);
        String plain = script("plain.py", GREY);
        compare("--loss mb:10% --frames 5 --threads 1", script("a/fill.py", text), second, plain);

        assertThat(column(second, "psnr_y")).hasSize(2).isEqualTo(column(plain, "psnr_y"));
    }

    @Test
    void anEditToAScriptOrWhatItRestsOnRunsItsTrialsAgain() throws IOException {
        script("net.py", "import helper\n" + GREY + "def setup(options):\n    options['weights']\n");
        List<String> others = List.of("helper.py", "weights.bin", "notes/a.txt");
        others.forEach(name -> script(name, ""));
        Path experiment = Files.writeString(directory.resolve("study.toml"), """
                methods = ["copy", "python:file=net.py:weights=weights.bin:depends=notes"]
                losses = "mb:10%"
                frames = 3
                [[sequence]]
                stream = "clip.264"
                """);
        assertThat(Cli.refusal(1, "sweep", experiment, "-o", out)).contains("net.py", "--allow-commands");
        List<Object> sweep = List.of("sweep", experiment, "-o", out, "--allow-commands", "--no-report");
        Cli.ok(sweep.toArray());

        for (String name : Stream.concat(Stream.of("net.py"), others.stream()).toList()) {
            String before = Files.readString(directory.resolve(name));
            script(name, before + "#");
            assertThat(Cli.ok(Cli.words(sweep, "--dry-run")).out()).as(name).contains("1 done, 1 to run");
            script(name, before);
        }
        assertThat(Cli.ok(Cli.words(sweep, "--dry-run")).out()).contains("2 done, 0 to run");
    }

    private ProcessBuilder ownProcess(Object... words) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + directory,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Stream.of(words).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBusyWorkerEndsWithARunThatIsStoppedOrKilled(boolean killed) throws Exception {
        String spec = script("busy.py", """
                import fcntl, os
                def conceal(damaged):
                    lock = open(__file__, "a")
                    fcntl.lockf(lock, fcntl.LOCK_EX)
                    print("busy")
                    while True: pass
                """);
        Process run = ownProcess("decode", clip.stream(), "--loss", "mb:10%", "--method", spec)
                .start();
        try (FileChannel file = FileChannel.open(directory.resolve("busy.py"), StandardOpenOption.WRITE)) {
            assertThat(run.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("busy");
            assertThat(file.tryLock()).isNull();
            assertThat(
                            killed
                                    ? run.toHandle().destroyForcibly()
                                    : run.toHandle().destroy())
                    .isTrue();
            // The worker holds the lock for as long as it lives.
            assertThat(CompletableFuture.supplyAsync(() -> locks(file)).get(1, TimeUnit.MINUTES))
                    .isTrue();
        } finally {
            run.destroyForcibly().waitFor();
        }
    }

    private static boolean locks(FileChannel file) {
        try {
            return file.lock().isValid();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @CsvSource({"python:file=../examples/python/zero_motion.py, install Python 3.9", "ffmpeg, install FFmpeg"})
    void aMissingToolIsNamedWithWhatToInstall(String method, String advice) throws Exception {
        ProcessBuilder builder =
                ownProcess("compare", clip.stream(), "--loss", "slice:9%", "--methods", method, "-o", out);
        builder.environment().keySet().removeIf(name -> name.startsWith("MVCONCEAL_") || name.endsWith("_OPTIONS"));
        builder.environment().put("PATH", directory.toString());
        Process run = builder.start();

        assertThat(run.inputReader(StandardCharsets.UTF_8).lines())
                .singleElement()
                .asString()
                .contains(advice);
        assertThat(run.waitFor()).isEqualTo(1);
        assertThat(out).doesNotExist();
    }
}
