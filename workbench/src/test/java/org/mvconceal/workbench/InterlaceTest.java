package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.synthetic.InterlacedStream;

/** The commands on field pictures and MBAFF frames. */
class InterlaceTest {
    @TempDir
    Path dir;

    private Path stream(boolean fields, boolean bottomFirst) throws IOException {
        InterlacedStream stream = new InterlacedStream(3);
        stream.fieldShare = fields ? 1 : 0;
        stream.mbaff = !fields;
        stream.bottomFirst = bottomFirst;
        return Files.write(dir.resolve("s.264"), stream.bytes());
    }

    private String y4mHeader(Path stream) throws IOException {
        Cli.ok("decode", stream, "-o", dir.resolve("out.y4m"));
        return Files.readString(dir.resolve("out.y4m"), StandardCharsets.ISO_8859_1)
                .lines()
                .findFirst()
                .orElseThrow();
    }

    private static List<String> places(Path table) throws IOException {
        return Cli.rows(table).stream()
                .map(row -> row.get("frame") + " " + row.get("x") + " " + row.get("y"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"true,false,It,top field first", "true,true,Ib,bottom field first", "false,true,Ib,bottom field first"})
    void y4mAndInfoGiveTheFieldOrder(boolean fields, boolean bottomFirst, String tag, String text) throws IOException {
        Path stream = stream(fields, bottomFirst);
        assertThat(y4mHeader(stream)).contains(" F25:1 " + tag + " ");
        assertThat(Cli.ok("info", stream).out()).contains("13 frames", text);
    }

    @ParameterizedTest
    @CsvSource({"fake-interlaced=1:pic-struct=1,Ip", "bff=1:nal-hrd=vbr:vbv-maxrate=900:vbv-bufsize=900,Ib", "tff=1,It"
    })
    void pictureTimingMessagesAreReadRight(String options, String tag) throws Exception {
        Path clip = TestClips.draw(dir.resolve("a.264"), "64x64", 4, "-c:v libx264 -x264-params " + options);
        assertThat(y4mHeader(clip)).contains(" " + tag + " ");
    }

    @Test
    void aContainerWithASampleForEachFieldHasTheRateOfItsFrames() throws Exception {
        Path file = dir.resolve("s.mp4");
        TestClips.ffmpeg("-r 60 -i", stream(true, false), "-c copy", file);
        assertThat(y4mHeader(file)).contains(" F30:1 It ");
    }

    @ParameterizedTest
    @CsvSource({"true,mb:25%", "false,mb:25%", "true,slice:25%", "false,slice:25%"})
    void theMaskOfALossIsItsStatusFile(boolean fields, String loss) throws IOException {
        Path stream = stream(fields, false);
        Cli.ok("damage", stream, "--loss", loss, "-o", dir.resolve("mask.csv"));
        Cli.ok("decode", stream, "--loss", loss, "--method", "obma", "--status", dir.resolve("status.csv"));
        List<String> lost = places(dir.resolve("status.csv"));
        assertThat(lost).isNotEmpty().containsExactlyInAnyOrderElementsOf(places(dir.resolve("mask.csv")));
        if (loss.startsWith("mb")) {
            assertThat(lost).as("a quarter of 12 frames of 24").hasSize(72);
        }
    }

    @Test
    void aMaskRowOfAFieldPairIsOneFieldsAndIsScoredOnItsLines() throws IOException {
        Path mask = Files.writeString(dir.resolve("mask.csv"), "view,frame,x,y\n0,12,1,3\n");
        InterlacedStream stream = new InterlacedStream(3);
        Path file = Files.write(dir.resolve("s.264"), stream.bytes());
        Cli.ok("decode", file, "-o", dir.resolve("clean.yuv"));
        Cli.ok("decode", file, "--loss", "mask:" + mask, "--method", "wpa", "-o", dir.resolve("lossy.yuv"));
        byte[] clean = Files.readAllBytes(dir.resolve("clean.yuv"));
        byte[] lossy = Files.readAllBytes(dir.resolve("lossy.yuv"));
        long error = 0;
        for (int y = 33; y < 64; y += 2) {
            for (int at = 12 * 64 * 96 * 3 / 2 + 64 * y + 16, end = at + 16; at < end; at++) {
                int difference = (clean[at] & 0xFF) - (lossy[at] & 0xFF);
                error += (long) difference * difference;
            }
        }
        Cli.ok("compare", file, "--loss", "mask:" + mask, "--methods", "wpa", "-o", dir.resolve("results"));
        Map<String, String> row = Cli.rows(dir.resolve("results/results.csv")).get(0);
        assertThat(row).containsEntry("lost_mbs", "1").containsEntry("pictures", "13");
        assertThat(error).isPositive();
        assertThat(Double.parseDouble(row.get("psnr_y_lost"))).isCloseTo(Psnr.of(error, 256), within(0.001));
    }
}
