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
        Path folder = SharedFiles.get(set);
        Map<String, List<String>> expected = new LinkedHashMap<>();
        Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .forEach(row -> expected.computeIfAbsent(row[0], name -> new ArrayList<>())
                        .add(row[1] + " " + row[4] + " " + row[5]));
        assertThat(expected).hasSize(count);
        return expected.entrySet().stream()
                .map(stream -> DynamicTest.dynamicTest(stream.getKey(), () -> {
                    DecoderOptions options = new DecoderOptions().threads(2).strict(true);
                    assertThat(Digests.of(folder.resolve(stream.getKey()), options))
                            .isEqualTo(stream.getValue());
                }));
    }
}
