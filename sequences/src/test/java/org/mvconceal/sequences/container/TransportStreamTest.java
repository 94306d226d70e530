package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.MonoFiles.pes;
import static org.mvconceal.sequences.container.MonoFiles.transportPackets;
import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.slice;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportStreamTest {
    /** After the program map, three packets a picture; its second slice starts in the second of them. */
    private static List<byte[]> packets(long firstTime, int pictures) {
        return transportPackets(IntStream.range(0, pictures)
                .mapToObj(i -> pes(firstTime + 3600L * i, annexB(List.of(slice(0, i, 200), slice(1, i, 200)))))
                .toList());
    }

    @Test
    void timeRunsOnAcrossTheWrapOfTheClock() throws IOException {
        Reading reading = Reading.piped(bytes(packets((1L << 33) - 3600, 3)));
        long first = reading.milliseconds().get(0);

        assertThat(reading.milliseconds()).map(time -> time - first).containsExactly(0L, 0L, 40L, 40L, 80L, 80L);
        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 0L, 1L, 1L, 2L, 2L);
    }

    @Test
    void aGapIsCountedCutsTheOpenUnitAndLeavesWhatFollowsWithoutATime() throws IOException {
        List<byte[]> packets = packets(0, 3);
        packets.subList(3, 5).clear();

        Reading reading = Reading.piped(bytes(packets));

        assertThat(reading.milliseconds()).containsExactly(0L, 0L, null, 80L, 80L);
        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 0L, -1L, 1L, 1L);
        assertThat(reading.slices(Delivery::lostPackets)).containsExactly(0L, 0L, 2L, 2L, 2L);
        assertThat(reading.slices(Delivery::cut)).containsExactly(false, true, false, false, false);
    }

    @Test
    void aStampTimesOnlyTheFirstPictureThatStartsAfterIt() throws IOException {
        List<byte[]> packets = transportPackets(List.of(
                pes(0, annexB(List.of(slice(0, 0, 99)))),
                pes(-1, annexB(List.of(slice(1, 0, 99), slice(0, 1, 99)))),
                pes(7200, annexB(List.of(slice(1, 1, 99), slice(0, 2, 99), slice(1, 2, 99), slice(0, 3, 99))))));

        assertThat(Reading.piped(bytes(packets)).milliseconds()).containsExactly(0L, 0L, null, null, 80L, 80L, null);
    }

    @Test
    void aDeclaredDiscontinuityIsASpliceAndNoLoss() throws IOException {
        byte[] declaration = bytes(0x47010120, (short) 0xB780, new byte[182]);

        Reading reading = Reading.piped(bytes(packets(0, 2), declaration, packets(900_000, 1)));

        assertThat(reading.slices(Delivery::splices)).containsExactly(0, 0, 0, 0, 1, 1);
        assertThat(reading.slices(Delivery::lostPackets)).containsOnly(0L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 50})
    void rtpHeadersBetweenPacketsAreSkipped(int packetsPerHeader) throws IOException {
        List<byte[]> packets = packets(0, 20);
        List<byte[]> parts = new ArrayList<>();
        for (int i = 0; i < packets.size(); i++) {
            if (i % packetsPerHeader == 0) {
                parts.add(i % 4 == 0 ? bytes(0x80210047, "GGGG", 1) : bytes(0x91210000, 0, 1, "GGGG", 1, "GGGG"));
            }
            parts.add(packets.get(i));
        }

        assertThat(Reading.piped(bytes(parts)).hex())
                .hasSize(40)
                .isEqualTo(Reading.piped(bytes(packets)).hex());
    }

    @Test
    void scramblingIsNamedButOneStrayMarkIsALoss() throws IOException {
        List<byte[]> packets = packets(0, 5);
        packets.get(3)[3] |= (byte) 0x80;

        assertThat(Reading.piped(bytes(packets)).slices(Delivery::lostPackets)).endsWith(1L);

        packets.stream().skip(1).forEach(packet -> packet[3] |= (byte) 0x80);

        assertThatThrownBy(() -> Reading.piped(bytes(packets))).hasMessageContaining("is encrypted");
    }
}
