package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.sequences.SharedFiles;

/** Files with the quirks of real encoders, recorders and containers. */
class FieldFilesTest {
    @TempDir
    Path directory;

    /** Rows of: file, frames, MD5 and lost pictures. */
    static Stream<String> rows() throws IOException {
        return Files.readAllLines(file("expected.tsv")).stream().skip(1);
    }

    private static Path file(String name) {
        return SharedFiles.get("field/" + name);
    }

    @ParameterizedTest
    @MethodSource("rows")
    void eachGivesItsPicturesAndNoOthers(String row) {
        String[] cells = row.split("\t");
        Path file = file(cells[0]);

        Cli decode = Cli.ok("decode", file, "--md5");

        assertThat(decode.out()).startsWith("0 " + cells[1] + " ");
        assertThat(Cli.ok("info", file, "--json").out()).contains("\"frames\": " + cells[1] + ",");
        if (cells[3].equals("0")) {
            assertThat(decode.out()).endsWith(cells[2] + "\n");
            assertThat(decode.err()).contains("nothing lost").doesNotContain("Skipped");
            Cli.ok("decode", file, "--strict");
        } else {
            assertThat(decode.err()).contains("in " + cells[3] + " pictures, " + cells[3] + " of them whole");
            assertThat(Cli.run("decode", file, "--strict").status()).isOne();
        }
    }

    @ParameterizedTest
    @CsvSource({"gop_end_dropped.mp4,17,19", "burst_over_wrap.mp4,13,16"})
    void lostPicturesAreFoundInTheirPlaces(String name, int first, int last) throws IOException {
        Path status = directory.resolve("status.csv");

        Cli.ok("decode", file(name), "--status", status, "--method", "copy");

        assertThat(Cli.rows(status).stream()
                        .map(row -> Integer.valueOf(row.get("frame")))
                        .distinct())
                .isEqualTo(IntStream.rangeClosed(first, last).boxed().toList());
    }

    @Test
    void timeStampsCanBeOverruled() {
        assertThat(Cli.ok("decode", file("gop_end_dropped.mp4"), "--ignore-timestamps")
                        .out())
                .contains("57 pictures", "nothing lost");
    }

    @Test
    void aStartInMidGopIsReportedEverywhere() throws IOException {
        Path status = directory.resolve("status.csv");

        assertThat(Cli.ok("decode", file("start_mid_gop.264"), "--status", status)
                        .out())
                .contains("57 pictures", "17 predict from a picture that never came")
                .doesNotContain("nothing lost");
        assertThat(Cli.rows(status))
                .allMatch(row -> row.get("status").equals("missing-reference"))
                .map(row -> row.get("frame"))
                .containsOnly(IntStream.range(0, 17).mapToObj(String::valueOf).toArray(String[]::new));
        assertThat(Cli.refusal(1, "decode", file("start_mid_gop.264"), "--strict"))
                .contains("frame 0", "never came");
        assertThat(Cli.ok("decode", file("clean_gop20.264"), "--loss", "mask:" + status)
                        .out())
                .contains("nothing lost");
    }

    @Test
    void y4mCarriesRangeAndSampleAspect() throws IOException {
        Path out = directory.resolve("out.y4m");

        Cli.ok("decode", file("fullrange_sar.264"), "-o", out);

        assertThat(Files.readAllLines(out, StandardCharsets.ISO_8859_1).get(0)).contains(" A4:3 ", "XCOLORRANGE=FULL");
    }

    @Test
    void encryptionIsNamed() {
        assertThat(Cli.refusal(1, "decode", file("encrypted.mp4")))
                .contains("encrypted.mp4: ")
                .containsPattern(": .*: .*encrypted");
    }

    @Test
    void mfcHighIsNamedAndNotCalledDamage() {
        for (Cli run : List.of(Cli.ok("decode", file("mfc.264"), "--strict"), Cli.ok("info", file("mfc.264")))) {
            assertThat(run.out() + run.err()).contains("MFC High").doesNotContainIgnoringCase("damaged");
        }
    }

    @Test
    void aTraceWithZeroForLostIsQueriedAndCanBeRead() {
        String loss = "trace:" + file("zero_is_lost.txt");

        assertThat(Cli.ok("decode", file("clean_gop20.264"), "--loss", loss, "--method", "copy")
                        .err())
                .contains(":lost=0");
        assertThat(Cli.ok("decode", file("clean_gop20.264"), "--loss", loss + ":lost=0", "--method", "copy")
                        .err())
                .contains("2.5% lost")
                .doesNotContain("warning");
    }
}
