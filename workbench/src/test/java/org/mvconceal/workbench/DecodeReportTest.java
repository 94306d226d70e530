package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;

/** What {@code decode} and {@code info} say of streams that are incomplete without having lost a macroblock. */
class DecodeReportTest {
    @TempDir
    Path directory;

    private Path write(List<byte[]> units) throws IOException {
        return Files.write(directory.resolve("stream.264"), Units.annexB(units));
    }

    private static List<byte[]> encode(Gop gop, int views) throws IOException {
        return Units.read(Streams.of(Encoder.encode(new EncoderSettings().gop(gop), Clip.VIEWS.subList(0, views))));
    }

    @Test
    void picturesThatPredictFromNothingAreInTheSummaryAndTheStatusButNotInItsMask() throws IOException {
        List<byte[]> units = encode(Gop.ippp().withIntraPeriod(8), 1);
        Path whole = Files.write(directory.resolve("whole.264"), Units.annexB(units));
        units.removeAll(units.stream()
                .filter(unit -> Set.of(1, 5).contains(unit[0] & 31))
                .limit(3)
                .toList());
        Path status = directory.resolve("status.csv");

        Cli decode = Cli.ok("decode", write(units), "--status", status);

        assertThat(decode.out()).contains("14 pictures", "5 predict from a picture that never came");
        assertThat(Cli.rows(status))
                .isNotEmpty()
                .allMatch(row -> row.get("status").equals("missing-reference"));
        assertThat(Cli.ok("info", write(units)).err()).contains("starts in mid-GOP");
        assertThat(Cli.ok("decode", whole, "--loss", "mask:" + status).out()).contains("nothing lost");
    }

    @Test
    void aViewInMfcHighIsNamedAndTheBaseViewIsDecoded() throws IOException {
        List<byte[]> units = encode(Gop.ippp(), 2);
        String base = Cli.ok("decode", write(units), "--md5")
                .out()
                .lines()
                .findFirst()
                .orElseThrow();
        units.stream().filter(unit -> (unit[0] & 31) == 15).forEach(unit -> unit[1] = (byte) 134);

        Cli decode = Cli.ok("decode", write(units), "--md5", "--strict");

        assertThat(decode.out()).isEqualTo(base + "\n");
        assertThat(decode.err()).contains("MFC High", "nothing lost").doesNotContain("damaged");
    }
}
