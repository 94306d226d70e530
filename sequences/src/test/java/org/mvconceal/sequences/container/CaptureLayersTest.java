package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.CaptureFiles.RAW_IP;
import static org.mvconceal.sequences.container.CaptureFiles.pcap;
import static org.mvconceal.sequences.container.CaptureFiles.pcapng;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.container.CaptureFiles.Link;

/** The capture formats and the layers below RTP. */
class CaptureLayersTest {
    private static final int MAGIC = 0xA1B2C3D4;
    private static final List<byte[]> SLICES = MonoFiles.slices(30);
    private static final List<byte[]> PACKETS =
            new RtpSender(7).aggregate(MonoFiles.SETS).pictures(SLICES, 99).packets;

    private static Reading assertWhole(byte[] capture) throws IOException {
        Reading reading = Reading.piped(capture);
        assertThat(hex(reading.units(), 1)).isEqualTo(hex(SLICES));
        assertThat(reading.slices(Delivery::lostPackets)).containsOnly(0L);
        assertThat(reading.info().warnings()).isEmpty();
        return reading;
    }

    @ParameterizedTest
    @EnumSource
    void everyLinkLayerIsRead(Link link) throws IOException {
        RtpStream stream = assertWhole(pcap(MAGIC, true, link.type, link.frames(PACKETS)))
                .info()
                .rtpStreams()
                .get(0);

        assertThat(stream.destination()).isIn("192.0.2.2:5004", "[2001:db8::2]:5004");
    }

    @ParameterizedTest
    @CsvSource({"A1B2C3D4,false", "A1B23C4D,false", "A1B23C4D,true", "A1B2CD34,true"})
    void pcapIsReadInEitherByteOrderAndEachVariant(String magic, boolean little) throws IOException {
        assertWhole(pcap(Integer.parseUnsignedInt(magic, 16), little, RAW_IP, Link.RAW.frames(PACKETS)));
    }

    @Test
    void pcapngSectionsHaveTheirOwnByteOrderAndInterfacesAndACopyCountsOnce() throws IOException {
        Reading reading = assertWhole(bytes(
                pcapng(false, List.of(Link.ETHERNET, Link.COOKED), PACKETS.subList(0, 10)),
                pcapng(true, List.of(Link.LOOPBACK), PACKETS.subList(10, 31))));

        assertThat(reading.info().rtpStreams())
                .containsExactly(new RtpStream(1, "192.0.2.1:40000", "192.0.2.2:5004", 7, 96, "H.264", 31, 0, true));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ipFragmentsAreJoinedAndAPacketThatLacksOneIsLost(boolean version6) throws IOException {
        List<byte[]> frames = CaptureFiles.fragmented(PACKETS, version6);
        frames.add(20, frames.get(20));
        assertWhole(pcap(MAGIC, true, RAW_IP, frames));

        frames.remove(30);

        Reading reading = Reading.piped(pcap(MAGIC, true, RAW_IP, frames));
        assertThat(reading.slices(Delivery::lostPackets)).hasSize(29).endsWith(1L);
    }

    @Test
    void aFileThatEndsInMidRecordIsReadWithAWarning() throws IOException {
        byte[] whole = CaptureFiles.of(PACKETS);

        Reading reading = Reading.piped(Arrays.copyOf(whole, whole.length - 20));

        assertThat(hex(reading.units(), 1)).isEqualTo(hex(SLICES.subList(0, 29)));
        assertThat(reading.info().warnings()).singleElement().asString().contains("cut short");
    }

    @Test
    void aFewPacketsCutByTheSnapLengthKeepTheirStart() throws IOException {
        Reading reading = Reading.piped(snapped(44 + 32));

        assertThat(reading.slices(Delivery::cut)).endsWith(false, true, true);
        assertThat(reading.units().get(31)).isEqualTo(Arrays.copyOf(SLICES.get(29), 32));
        assertThat(reading.info().warnings()).singleElement().asString().contains("2 of the 31 packets");
    }

    @ParameterizedTest
    @ValueSource(ints = {36, 44, 54})
    void aCaptureOfHeadersIsRefusedForItsSnapLength(int snapLength) {
        assertThatThrownBy(() -> Reading.piped(snapped(snapLength)))
                .hasMessageContaining("cut short by the snap length");
    }

    private static byte[] snapped(int length) {
        List<byte[]> frames = new ArrayList<>(Link.RAW.frames(PACKETS));
        frames.replaceAll(frame -> Arrays.copyOf(frame, Math.min(frame.length, length)));
        return pcap(MAGIC, true, RAW_IP, frames);
    }

    @Test
    void tcpAndUnknownLinksAreNamed() {
        List<byte[]> segments = PACKETS.stream()
                .map(packet -> CaptureFiles.tcp("$\0", (short) packet.length, packet))
                .toList();

        assertThatThrownBy(() -> Reading.piped(pcap(MAGIC, true, RAW_IP, segments)))
                .hasMessageContaining("over TCP");
        assertThatThrownBy(() -> Reading.piped(pcap(MAGIC, true, 127, segments)))
                .hasMessageContaining("link type 127");
        assertThatThrownBy(() -> Reading.piped(CaptureFiles.of(List.of())))
                .hasMessage("standard input: holds no RTP stream over UDP");
    }
}
