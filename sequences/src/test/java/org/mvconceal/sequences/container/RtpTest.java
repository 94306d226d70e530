package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mvconceal.sequences.container.MonoFiles.SETS;
import static org.mvconceal.sequences.container.MonoFiles.slices;
import static org.mvconceal.sequences.container.RtpSender.VIDEO;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;
import static org.mvconceal.sequences.container.Units.slice;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.video.FrameRate;

/** From the packets of one RTP stream to its units. */
class RtpTest {
    private final RtpSender sender = new RtpSender(1).aggregate(SETS);

    private Reading read() throws IOException {
        return Reading.piped(CaptureFiles.of(sender.packets));
    }

    @Test
    void reorderedAndRepeatedPacketsGiveTheSendersUnitsAndTimesAcrossBothWraps() throws IOException {
        List<byte[]> slices =
                IntStream.range(0, 3000).mapToObj(i -> slice(0, i, 5 + i % 30)).toList();
        sender.pictures(slices, 20);
        Random random = new Random(1);
        for (int at = 0; at + 100 < sender.packets.size(); at += 100) {
            sender.packets.add(at + 50, sender.packets.get(at));
            Collections.shuffle(sender.packets.subList(at, at + 100), random);
        }

        Reading reading = read();

        assertThat(hex(reading.units(), 1)).isEqualTo(hex(slices));
        assertThat(reading.slices(Delivery::lostPackets)).containsOnly(0L);
        assertThat(reading.milliseconds().get(2999) - reading.milliseconds().get(0))
                .isEqualTo(2999 * 40);
        assertThat(reading.info().frameRate()).contains(new FrameRate(25, 1));
        assertThat(reading.info().numbersPackets()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,11", "2,21", "3,31"})
    void aUnitThatLacksAFragmentKeepsWhatCameBeforeTheHole(int missing, int kept) throws IOException {
        byte[] large = slice(0, 1, 41);
        sender.pictures(List.of(large, slice(0, 2, 9)), 10).packets.remove(1 + missing);

        Reading reading = read();

        List<byte[]> expected = new ArrayList<>(List.of(Arrays.copyOf(large, kept), slice(0, 2, 9)));
        expected.removeIf(unit -> unit.length == 0);
        assertThat(hex(reading.units(), 1)).isEqualTo(hex(expected));
        assertThat(reading.slices(Delivery::cut)).isEqualTo(kept > 0 ? List.of(true, false) : List.of(false));
        assertThat(reading.slices(Delivery::lostPackets)).isEqualTo(kept > 0 ? List.of(0L, 1L) : List.of(1L));
    }

    @Test
    void contributorsExtensionsAndPaddingAreNoPartOfAUnit() throws IOException {
        sender.pictures(slices(5), 7)
                .packets
                .replaceAll(packet -> bytes(
                        (byte) 0xB2,
                        Arrays.copyOfRange(packet, 1, 12),
                        1,
                        2,
                        0xBEDE0001,
                        3,
                        Arrays.copyOfRange(packet, 12, packet.length),
                        "\0\0\3"));

        assertThat(hex(read().units(), 1)).isEqualTo(hex(slices(5)));
    }

    @Test
    void errorCorrectionAndPaddingBetweenFragmentsAreNoLoss() throws IOException {
        sender.send(VIDEO, "\\\u0081\u009Aa")
                .send(97, new byte[30])
                .send(VIDEO, "\0\0\0\4")
                .send(VIDEO, "\\Ab");
        sender.packets.get(3)[0] |= 0x20;

        Reading reading = read();

        assertThat(hex(reading.units(), 1)).containsExactly("419a6162");
        assertThat(reading.deliveries()).noneMatch(unit -> unit.cut() || unit.lostPackets() > 0);
    }

    @Test
    void theViewsOfAnInstantShareASampleAndStartCodesInAPayloadAreSplit() throws IOException {
        byte[] prefix = bytes(0x6E400003);
        byte[] second = bytes(0x74400043, "\u009Aview");
        sender.aggregate(List.of(prefix, slice(0, 1, 9))).unit(second, 4).stamp += 3600;
        sender.unit(bytes(prefix, 1, slice(0, 2, 9), 1, second), 10);

        Reading reading = read();

        assertThat(reading.units()).map(Nal::type).containsExactly(7, 8, 14, 1, 20, 14, 1, 20);
        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 0L, 1L, 1L);
    }

    @Test
    void aStampThatIsNotAPicturesOwnGivesNoTime() throws IOException {
        sender.pictures(List.of(slice(0, 1, 9), slice(1, 1, 9)), 99)
                .unit(slice(0, 2, 9), 99)
                .unit(slice(0, 3, 9), 99);

        assertThat(read().slices(Delivery::sample)).containsExactly(0L, -1L, 1L, -1L);
    }

    @ParameterizedTest
    @ValueSource(ints = {-10, -500, 700, 20_000})
    void aRestartIsASpliceAndNotALongLoss(int jump) throws IOException {
        sender.pictures(slices(20), 99);
        sender.sequence += jump;
        sender.stamp += 123_456_789;
        sender.pictures(slices(10), 99);

        Reading reading = read();

        assertThat(reading.slices(Delivery::splices))
                .hasSize(30)
                .filteredOn(splices -> splices == 1)
                .hasSize(10);
        assertThat(reading.info().rtpStreams().get(0).lost()).isZero();
        assertThat(reading.info().warnings()).singleElement().asString().contains("number anew");
    }

    @Test
    void anOutageIsALossHoweverLongAndAStrayPacketIsNone() throws IOException {
        sender.pictures(slices(20), 99);
        sender.sequence += 5000;
        sender.stamp += 5000 * 3600;
        sender.pictures(slices(10), 99).packets.add(5, bytes(0x80607000, 0, 1, slice(0, 99, 9)));

        Reading reading = read();

        assertThat(reading.slices(Delivery::lostPackets)).hasSize(30).containsOnly(0L, 5000L);
        assertThat(reading.slices(Delivery::splices)).containsOnly(0);
    }
}
