package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.container.NalSource;
import org.mvconceal.sequences.container.Streams;

class SharedStreamsTest {
    @TempDir
    Path directory;

    /** Rows of: stream, original, width, height, frames, and the peers' scores. */
    static Stream<String> damagedStreams() throws IOException {
        return Files.readAllLines(SharedFiles.get("damaged/peers.tsv")).stream().skip(1);
    }

    private static Path clean(String name) {
        return SharedFiles.get((name.startsWith("ballroom") ? "conformance/mvc/" : "damaged/clean/") + name + ".264");
    }

    private static List<String> slices(Path file) throws IOException {
        List<String> slices = new ArrayList<>();
        try (NalSource source = Streams.open(file)) {
            for (byte[] unit = source.next(); unit != null; unit = source.next()) {
                if (Set.of(1, 5, 20).contains(unit[0] & 31)) {
                    slices.add(unit.length + ":" + Arrays.hashCode(unit));
                }
            }
        }
        return slices;
    }

    @ParameterizedTest
    @MethodSource("damagedStreams")
    void aDamagedStreamDecodesToItsFullLengthInEveryView(String row) {
        String[] cells = row.split("\t");
        assertThat(Cli.ok("decode", SharedFiles.get("damaged/" + cells[0]), "--md5", "--method", "obma")
                        .out()
                        .lines())
                .hasSize(cells[0].contains("stereo") ? 2 : 1)
                .allMatch(line -> line.split(" ")[1].equals(cells[4]));
    }

    @ParameterizedTest
    @MethodSource("damagedStreams")
    void aTraceRemovesTheSlicesThatTheDamagedStreamsLack(String row) throws IOException {
        String[] cells = row.split("\t");
        String[] name = cells[0].split("_plr|\\.");
        // The streams of one slice per picture keep their last picture.
        String frames = "1-" + (name[0].endsWith("_frames") ? Integer.parseInt(cells[4]) - 2 : "");
        Path out = directory.resolve("out.264");
        Cli.ok(
                "damage",
                clean(name[0]),
                "--loss",
                "trace:" + SharedFiles.get("traces/error_plr_" + name[1]),
                "--loss-frames",
                frames,
                "-o",
                out);
        assertThat(slices(out)).isEqualTo(slices(SharedFiles.get("damaged/" + cells[0])));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "carphone_qcif_fmo",
                "city_cif_rows",
                "flower_cif_rows",
                "foreman_cif_fmo",
                "foreman_cif_hierb",
                "foreman_cif_rows",
                "ballroom_stereo_rows"
            })
    void aLossInTheDecoderEqualsDamageAndThenDecode(String name) {
        Path out = directory.resolve("out.264");
        Cli.ok("damage", clean(name), "--loss", "slice:10%", "--seed", 1, "-o", out);
        assertThat(Cli.ok("decode", out, "--md5", "--method", "obma").out())
                .isEqualTo(
                        Cli.ok("decode", clean(name), "--md5", "--method", "obma", "--loss", "slice:10%", "--seed", 1)
                                .out());
    }
}
