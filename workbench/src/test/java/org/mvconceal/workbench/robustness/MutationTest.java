package org.mvconceal.workbench.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MutationTest {
    @TempDir
    Path dir;

    @Test
    void mutatedStreamsDecodeWithTheirViewsAlignedOrAreRefused() throws IOException {
        MutationRun run = new MutationRun(SmallStreams.varied(), MutationRun.allMethods());
        int decoded = 0;
        for (int number = 0; number < 240; number++) {
            decoded += run.decode(number).equals("decoded") ? 1 : 0;
        }
        assertThat(decoded).isGreaterThan(200);
    }

    @ParameterizedTest
    @EnumSource
    void seedsAreReadAndTheirMutationsAreReadOrRefused(Target target) throws IOException {
        Random random = new Random(1);
        for (byte[] seed : Seeds.of(target)) {
            assertThat(target.accepts(seed, dir)).isTrue();
            for (int trial = 0; trial < 10; trial++) {
                byte[] mutant = Arrays.copyOf(seed, seed.length - random.nextInt(seed.length / 4 + 1));
                mutant[random.nextInt(mutant.length)] = seed[random.nextInt(seed.length)];
                assertThatCode(() -> target.accepts(mutant, dir)).doesNotThrowAnyException();
            }
        }
    }

    /** Inputs that once crashed a parser, in a directory named after the target. */
    static List<Path> findings() throws IOException {
        Path findings = Path.of("src/test/resources/fuzz-findings");
        if (!Files.isDirectory(findings)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(findings)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("findings")
    void aFuzzFindingIsReadOrRefused(Path file) {
        Target target = Target.named(file.getParent().getFileName().toString());

        assertThatCode(() -> target.accepts(Files.readAllBytes(file), dir)).doesNotThrowAnyException();
    }
}
