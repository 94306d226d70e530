package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mvconceal.sequences.SharedFiles;

class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> everyViewOfEveryStreamHasItsExpectedMd5() throws IOException {
        return streamsOf("conformance", 72);
    }

    @TestFactory
    Stream<DynamicTest> soDoInterlacedStreams() throws IOException {
        return streamsOf("interlaced", 32);
    }

    @TestFactory
    Stream<DynamicTest> soDoPartitionedStreams() throws IOException {
        return streamsOf("partitioned", 7);
    }

    @TestFactory
    Stream<DynamicTest> soDoMonochromeStreams() throws IOException {
        return streamsOf("monochrome", 1);
    }

    private static Stream<DynamicTest> streamsOf(String set, int count) throws IOException {
        String table = set + "/expected.tsv";
        if (SharedFiles.lacks(table)) {
            return Stream.concat(
                    Stream.of(DynamicTest.dynamicTest(table, () -> SharedFiles.get(table))),
                    SharedFiles.publicFiles(set).stream()
                            .map(name -> DynamicTest.dynamicTest(name, () -> checkWithoutMd5(name))));
        }
        Map<String, List<String>> expected = new LinkedHashMap<>();
        Files.readAllLines(SharedFiles.get(table)).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .forEach(row -> expected.computeIfAbsent(row[0], name -> new ArrayList<>())
                        .add(row[1] + " " + row[4] + " " + row[5]));
        assertThat(expected).hasSize(count);
        return expected.entrySet().stream()
                .map(stream -> DynamicTest.dynamicTest(stream.getKey(), () -> {
                    DecoderOptions options = new DecoderOptions().threads(2).strict(true);
                    assertThat(Digests.of(SharedFiles.get(set + "/" + stream.getKey()), options))
                            .isEqualTo(stream.getValue());
                }));
    }

    /** The MD5s are not public. FFmpeg then judges the base view, but for slice groups, which it cannot decode. */
    private static void checkWithoutMd5(String name) throws Exception {
        Path stream = SharedFiles.get(name);
        List<String> views = Digests.of(stream, new DecoderOptions().threads(2).strict(true));
        assertThat(views).hasSize(name.contains("/mvc/") ? 2 : 1);
        if (!name.contains("/fmo/")) {
            assertThat(views.get(0)).endsWith(Digests.ofFfmpeg(stream));
        }
    }
}
