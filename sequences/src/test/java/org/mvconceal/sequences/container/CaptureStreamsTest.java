package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.MonoFiles.SETS;
import static org.mvconceal.sequences.container.MonoFiles.slices;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Telling the streams of a capture apart, choosing one, and finding its parameter sets. */
class CaptureStreamsTest {
    private static final String SDP = """
            v=0
            m=video 6000 RTP/AVP 96
            a=fmtp:96 sprop-parameter-sets=Z0I=,aM4=
            m=video 5004 RTP/AVP 96
            a=fmtp:96 packetization-mode=1; Sprop-Parameter-Sets=Z3Nwcw==,aHBwcw;profile-level-id=42001e
            """;

    private final Random random = new Random(1);

    @TempDir
    Path dir;

    private static List<byte[]> stream(int ssrc, int payloadType, IntFunction<byte[]> payload) {
        RtpSender sender = new RtpSender(ssrc);
        IntStream.range(0, 60).forEach(i -> sender.send(payloadType, payload.apply(i)));
        return sender.packets;
    }

    private static List<byte[]> video(int ssrc, int pictures) {
        return new RtpSender(ssrc).aggregate(SETS).pictures(slices(pictures), 99).packets;
    }

    private byte[] noise(int length) {
        byte[] noise = new byte[length];
        random.nextBytes(noise);
        return noise;
    }

    @Test
    void theLargestH264StreamIsReadAmongAudioRtcpAndOtherTraffic() throws IOException {
        List<byte[]> lossy = video(2, 20);
        lossy.remove(5);
        List<byte[]> all = Stream.of(
                        stream(9, 0, i -> noise(160)),
                        video(1, 10),
                        stream(1, 200, i -> noise(20)),
                        lossy,
                        stream(3, 111, i -> bytes((byte) (i % 2 == 0 ? 0x78 : 0x7C), noise(60))),
                        stream(4, 97, i -> bytes((short) (0x4180 + i), Units.slice(0, i, 20))),
                        Stream.generate(() -> noise(40)).limit(40_000).toList())
                .flatMap(List::stream)
                .toList();
        Path file = Files.write(dir.resolve("call.pcap"), CaptureFiles.of(all));

        Reading reading = Reading.of(file);

        assertThat(reading.info().rtpStreams())
                .map(stream -> stream.content() + " " + stream.packets() + " " + stream.lost() + " " + stream.chosen())
                .containsExactly(
                        "audio 60 0 false",
                        "H.264 11 0 false",
                        "H.264 20 1 true",
                        "other 60 0 false",
                        "retransmissions 60 0 false");
        assertThat(reading.info().warnings()).hasSize(2).anyMatch(line -> line.contains("2 H.264 streams; stream 3"));
        assertThat(hex(Units.read(Streams.open(file, 2, null)), 1)).isEqualTo(hex(slices(10)));
        assertThatThrownBy(() -> Streams.open(file, 1, null)).hasMessageEndingWith("stream 1 holds audio, not H.264");
        assertThatThrownBy(() -> Streams.open(file, 6, null)).hasMessageEndingWith("run from 1 to 5");
    }

    @Test
    void whatCannotBeDecodedIsNamed() {
        assertRefused(stream(1, 96, i -> noise(200)), "encrypted (SRTP)");
        assertRefused(
                stream(1, 96, i -> bytes((short) (i == 0 ? 0x4001 : i % 2 == 0 ? 0x6201 : 0x0201), noise(50))), "HEVC");
        assertRefused(
                stream(1, 96, i -> bytes((byte) 0x79, (short) i, (short) 9, Units.slice(0, i, 9))), "interleaved");
        assertRefused(stream(1, 100, i -> bytes(0x90808000 | i << 8, noise(50))), "payload types [100]");
        assertRefused(stream(1, 97, i -> bytes(0x00100658, noise(203))), "payload types [97]");
    }

    private static void assertRefused(List<byte[]> packets, String reason) {
        assertThatThrownBy(() -> Reading.piped(CaptureFiles.of(packets)))
                .hasMessageStartingWith("standard input: ")
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTransportStreamIsReadFromRtpOrPlainUdp(boolean rtp) throws IOException {
        List<byte[]> packets = MonoFiles.transportPackets(IntStream.range(0, 20)
                .mapToObj(i -> MonoFiles.pes(3600L * i, bytes(1, slices(20).get(i))))
                .toList());
        RtpSender sender = new RtpSender(1);
        for (int at = 0; at < packets.size(); at += 7) {
            sender.send(33, packets.subList(at, at + 7));
        }
        sender.packets.add(1, sender.packets.get(1));
        sender.packets.replaceAll(packet -> Arrays.copyOfRange(packet, rtp ? 0 : 12, packet.length));

        assertThat(Reading.piped(CaptureFiles.of(sender.packets)).hex()).isEqualTo(hex(slices(20)));
    }

    @Test
    void parameterSetsComeFromTheSdpThatIsNamedOrLiesBeside() throws IOException {
        Path capture = Files.write(dir.resolve("a.pcap"), CaptureFiles.withoutParameterSets());
        Path named = Files.writeString(dir.resolve("b.sdp"), SDP.replace("\n", "\r\n"), StandardCharsets.UTF_16);

        assertThatThrownBy(() -> Units.read(capture)).hasMessageContaining("--sdp FILE");
        assertThat(hex(Units.read(Streams.open(capture, 0, named)), 7, 8)).isEqualTo(hex(SETS));

        Files.writeString(dir.resolve("a.sdp"), SDP);
        assertThat(hex(Units.read(capture), 7, 8)).isEqualTo(hex(SETS));

        Files.writeString(named, SDP.replace("96", "97"));
        assertThatThrownBy(() -> Streams.open(capture, 0, named)).hasMessageEndingWith("type 96, only for [97]");

        Files.writeString(named, SDP.replace("aHBw", "a?Bw"));
        assertThatThrownBy(() -> Streams.open(capture, 0, named))
                .hasMessageContaining("b.sdp:5: ")
                .hasMessageEndingWith("not Base64");
    }

    @Test
    void parameterSetsComeFromTheCapturesOwnSignalling() throws IOException {
        List<byte[]> frames =
                new ArrayList<>(CaptureFiles.Link.RAW.frames(new RtpSender(1).pictures(slices(3), 99).packets));
        frames.add(0, CaptureFiles.tcp("RTSP/1.0 200 OK\r\n\r\n", SDP));

        assertThat(hex(
                        Reading.piped(CaptureFiles.pcap(0xA1B2C3D4, true, CaptureFiles.RAW_IP, frames))
                                .units(),
                        7,
                        8))
                .isEqualTo(hex(SETS));
    }
}
