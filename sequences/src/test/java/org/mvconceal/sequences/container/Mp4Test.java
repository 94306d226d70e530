package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.MonoFiles.AVC1;
import static org.mvconceal.sequences.container.MonoFiles.mp4;
import static org.mvconceal.sequences.container.MonoFiles.samples;
import static org.mvconceal.sequences.container.MonoFiles.slices;
import static org.mvconceal.sequences.container.StereoFiles.box;
import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;
import static org.mvconceal.sequences.container.Units.slice;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.video.Display;

class Mp4Test {
    private static final byte[] NO_EDITS = {};

    private static Reading read(int pictures, byte[] edits, byte[]... tables) throws IOException {
        return Reading.piped(mp4(samples(slices(pictures)), edits, tables));
    }

    @Test
    void aSampleIsShownAtItsDecodingTimePlusASignedOffset() throws IOException {
        Reading reading = read(4, NO_EDITS, box("ctts", 1 << 24, 3, 1, 0, 1, 80, 2, -40));

        assertThat(reading.milliseconds()).containsExactly(0L, 120L, 40L, 80L);
        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 1L, 2L, 3L);
    }

    @Test
    void aNewDescriptionIsASplice() throws IOException {
        Reading reading = read(4, NO_EDITS, box("stsd", 0, 2, AVC1, AVC1), box("stsc", 0, 2, 1, 1, 1, 3, 1, 2));

        assertThat(reading.slices(Delivery::splices)).containsExactly(0, 0, 1, 1);
    }

    @Test
    void theBoundaryBetweenTwoEditsIsASpliceAndAnEmptyEditIsNone() throws IOException {
        byte[] edits = box("edts", box("elst", 0, 3, 500, -1, 0x10000, 80, 0, 0x10000, 80, 1040, 0x10000));
        byte[] pause = box("stts", 0, 3, 1, 40, 1, 1000, 2, 40);

        assertThat(read(4, edits, pause).slices(Delivery::splices)).containsExactly(0, 0, 1, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16})
    void compactSizesAreRead(int bits) throws IOException {
        byte[] sizes = MonoFiles.compactSizes(bits, samples(slices(5)));

        assertThat(hex(read(5, NO_EDITS, sizes, box("stsz", 0, 0, 0)).units(), 1))
                .isEqualTo(hex(slices(5)));
    }

    @Test
    void startCodesMayStandWithinALengthOrInItsPlace() throws IOException {
        List<byte[]> units = List.of(slice(0, 1, 9), slice(1, 2, 9), slice(0, 3, 9), slice(1, 4, 9), slice(0, 5, 300));
        byte[] joined = bytes(units.get(0), 1, units.get(1));
        List<byte[]> samples =
                List.of(bytes(joined.length, joined), annexB(units.subList(2, 4)), bytes(300, units.get(4)));

        assertThat(hex(Reading.piped(mp4(samples, NO_EDITS)).units(), 1)).isEqualTo(hex(units));
    }

    @Test
    void startCodesMayTakeOverFromLengths() throws IOException {
        byte[] sample = bytes(9, slice(0, 1, 9), 1, slice(1, 1, 9));

        assertThat(hex(Reading.piped(mp4(List.of(sample), NO_EDITS)).units(), 1))
                .isEqualTo(hex(List.of(slice(0, 1, 9), slice(1, 1, 9))));
    }

    @Test
    void aShortStartCodeIsNotTakenForALength() throws IOException {
        byte[] slice = slice(0, 1, 0x142);

        assertThat(hex(
                        Reading.piped(mp4(List.of(bytes("\0\0\1", slice)), NO_EDITS))
                                .units(),
                        1))
                .isEqualTo(hex(List.of(slice)));
    }

    @Test
    void theDescriptionGivesAspectAndRange() throws IOException {
        byte[] entry = StereoFiles.entry(
                "avc1", box("avcC", MonoFiles.AVCC), box("pasp", 8, 6), box("colr", "nclx", new byte[6], (byte) 0x80));

        assertThat(read(1, NO_EDITS, box("stsd", 0, 1, entry)).info().display())
                .isEqualTo(new Display(4, 3, Display.Range.FULL));
    }

    @Test
    void encryptionIsNamedEvenAfterAClearLead() {
        assertThatThrownBy(() -> read(1, NO_EDITS, box("stsd", 0, 2, AVC1, StereoFiles.entry("encv"))))
                .hasMessageStartingWith("standard input: its video is encrypted");
    }
}
