package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.container.CaptureFiles;
import org.mvconceal.sequences.container.RtpSender;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;

/** Packet captures and traces on the command line. */
class CaptureTest {
    private static final byte[] STEREO = Encoder.encode(new EncoderSettings().gop(Gop.ippp()), Clip.VIEWS);

    @TempDir
    Path dir;

    private Path stream;
    private Path capture;
    private Path sdp;
    private int sent;

    /** Stream 1 is whole and has its parameter sets apart. Stream 2 is larger, and lacks its packets 40, 41 and 60. */
    @BeforeEach
    void writeFiles() throws IOException {
        List<byte[]> units = Units.read(Streams.of(STEREO));
        List<byte[]> sets = units.stream()
                .filter(unit -> List.of(7, 8, 15).contains(unit[0] & 31))
                .toList();
        List<byte[]> packets = RtpSender.packets(
                units.stream().filter(unit -> !sets.contains(unit)).toList(), 1, 500);
        List<byte[]> lossy = new ArrayList<>(RtpSender.packets(units, 2, 60));
        sent = lossy.size();
        IntStream.of(60, 41, 40).forEach(lossy::remove);
        packets.addAll(lossy);
        stream = Files.write(dir.resolve("sent.264"), STEREO);
        capture = Files.write(dir.resolve("call.pcap"), CaptureFiles.of(packets));
        String encoded = sets.stream().map(Base64.getEncoder()::encodeToString).collect(Collectors.joining(","));
        sdp = Files.writeString(dir.resolve("offer.sdp"), "a=fmtp:96 sprop-parameter-sets=" + encoded);
    }

    static Stream<String> sharedCaptures() throws IOException {
        return Files.readAllLines(SharedFiles.get("captures/expected.tsv")).stream()
                .skip(1);
    }

    @ParameterizedTest
    @MethodSource("sharedCaptures")
    void aSharedCaptureGivesAllItsPictures(String row) {
        String[] cells = row.split("\t");
        Path file = SharedFiles.get("captures/" + cells[0]);
        boolean lossy = cells[5].equals("-");

        Cli run = lossy
                ? Cli.ok("decode", file, "--md5", "--method", "obma")
                : Cli.ok("decode", file, "--md5", "--strict");

        assertThat(run.out()).hasLineCount(1).startsWith(cells[1] + " " + cells[4] + " " + (lossy ? "" : cells[5]));
        assertThat(Cli.ok("info", file).out())
                .startsWith(cells[2] + "x" + cells[3] + ", 1 view, " + cells[4] + " frames");
    }

    @Test
    void theSharedLossyCapturesTraceHasItsElevenLosses() throws IOException {
        Cli.ok("damage", SharedFiles.get("captures/ethernet_ipv4_mixed_wrap_lossy.pcapng"), "-o", dir.resolve("t.txt"));
        String trace = Files.readString(dir.resolve("t.txt")).strip();
        int first = trace.indexOf('1');

        assertThat(trace).hasSize(222);
        assertThat(IntStream.range(0, 222).filter(i -> trace.charAt(i) == '1').map(i -> (65_519 + i - first) % 65_536))
                .containsExactly(65_519, 65_533, 1, 32, 83, 88, 94, 113, 134, 162, 163);
    }

    @Test
    void theChosenStreamDecodesAsItsSourceDoesInBothViews() {
        assertThat(Cli.ok("decode", capture, "--stream", 1, "--sdp", sdp, "--md5", "--strict")
                        .out())
                .hasLineCount(2)
                .isEqualTo(Cli.ok("decode", stream, "--md5").out());
        assertThat(Cli.refusal(1, "decode", capture, "--stream", 1)).contains("call.pcap", "--sdp FILE");
        assertThat(Cli.refusal(1, "info", stream, "--stream", 1)).contains("sent.264: is not a packet capture");
        assertThat(Cli.refusal(1, "decode", capture, "--sdp", sdp, "--status", sdp))
                .contains("offer.sdp");
    }

    @Test
    void infoListsTheStreamsAndSaysWhichItRead() {
        Cli text = Cli.ok("info", capture);
        JsonObject second = JsonParser.parseString(
                        Cli.ok("info", capture, "--json").out())
                .getAsJsonObject()
                .getAsJsonArray("rtp_streams")
                .get(1)
                .getAsJsonObject();

        assertThat(text.out()).containsPattern("2 \\(read\\) +H.264 .* " + (sent - 3) + " +3 ");
        assertThat(text.err()).contains("warning: " + capture + ": holds 2 H.264 streams");
        assertThat(second.get("lost").getAsInt()).isEqualTo(3);
        assertThat(second.get("read").getAsBoolean()).isTrue();
    }

    @Test
    void aCaptureThatServesAsVideoSaysWhichStreamWasRead() throws IOException {
        List<byte[]> units = Units.read(Streams.of(STEREO));
        List<byte[]> packets = RtpSender.packets(units, 1, 500);
        packets.addAll(RtpSender.packets(units, 2, 300));

        Cli run = Cli.ok("psnr", stream, Files.write(capture, CaptureFiles.of(packets)));

        assertThat(run.err()).containsOnlyOnce("holds 2 H.264 streams");
    }

    @Test
    void theObservedLossIsWrittenAsATraceThatCanBeReplayed() {
        Path trace = dir.resolve("trace.txt");

        assertThat(Cli.ok("damage", capture, "-o", trace).out()).contains("3 of " + sent + " packets lost", "2 bursts");

        assertThat(trace).hasContent("0".repeat(40) + "11" + "0".repeat(18) + "1" + "0".repeat(sent - 61));
        assertThat(Cli.ok("damage", stream, "--loss", "trace:" + trace + ":offset=30", "-o", dir.resolve("out.264"))
                        .out())
                .contains("3 of 34");
        assertThat(Cli.refusal(2, "damage", stream, "-o", trace)).contains("missing --loss");
        assertThat(Cli.refusal(2, "damage", capture, "-o", dir.resolve("out.264")))
                .contains("name it .txt");
    }

    @Test
    void aTraceThatLosesMostPacketsSuggestsTheOtherConvention() throws IOException {
        String ones = "trace:" + Files.writeString(dir.resolve("ones.txt"), "1111011");
        String zeros = "trace:" + Files.writeString(dir.resolve("zeros.txt"), "0000100");

        Cli inverted = Cli.ok("decode", stream, "--md5", "--method", "copy", "--loss", ones + ":lost=0");

        assertThat(inverted.out())
                .isEqualTo(Cli.ok("decode", stream, "--md5", "--method", "copy", "--loss", zeros)
                        .out());
        assertThat(inverted.err()).contains("14.3% lost (0 means lost)").doesNotContain("warning");
        assertThat(Cli.ok("damage", stream, "--loss", ones, "-o", dir.resolve("out.264"))
                        .err())
                .containsPattern("warning: .*85.7%.*add :lost=0");
        assertThat(Cli.ok(
                                "compare",
                                stream,
                                "--loss",
                                ones,
                                "--methods",
                                "copy",
                                "--no-report",
                                "-o",
                                dir.resolve("out"))
                        .err())
                .contains("add :lost=0");
    }

    @Test
    void aSweepTakesTheStreamAndItsDescriptionAsPartOfATrialsKey() throws IOException {
        String plan =
                "losses = ['mb:10%']\nmethods = ['copy']\n[[sequence]]\nstream = 'call.pcap'\nsdp = 'offer.sdp'\n";
        List<String> scores = new ArrayList<>();
        for (int number = 1; number <= 2; number++) {
            Path experiment = Files.writeString(dir.resolve("study.toml"), plan + "rtp-stream = " + number);
            Cli.ok("sweep", experiment, "--no-report", "-o", dir.resolve("out"));
            scores.add(Cli.rows(dir.resolve("out/results.csv")).stream()
                    .map(row -> row.get("psnr_y_pooled"))
                    .collect(Collectors.joining(" ")));
        }

        assertThat(scores).doesNotHaveDuplicates();
    }
}
