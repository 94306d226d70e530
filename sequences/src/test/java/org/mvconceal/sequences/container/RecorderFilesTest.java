package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.MonoFiles.SETS;
import static org.mvconceal.sequences.container.MonoFiles.avi;
import static org.mvconceal.sequences.container.MonoFiles.chunk;
import static org.mvconceal.sequences.container.MonoFiles.dhav;
import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.video.FrameRate;

/** AVI and DHAV, which group units but give them no time. */
class RecorderFilesTest {
    private static final List<byte[]> SLICES = MonoFiles.slices(3);
    private static final List<String> ALL =
            hex(Stream.concat(SETS.stream(), SLICES.stream()).toList());
    private static final String NOISE = "\0\0\1Anoise";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aviGivesItsVideoChunksThroughListsAudioAndFurtherRiffChunks(boolean lengths) throws IOException {
        List<byte[]> frames = lengths
                ? MonoFiles.samples(SLICES)
                : SLICES.stream().map(slice -> bytes(1, slice)).toList();
        byte[] first = avi(
                "H264",
                lengths ? MonoFiles.AVCC : annexB(SETS),
                chunk("LIST", "rec ", chunk("00wb", NOISE), chunk("01dc", frames.get(0))),
                chunk("01dc", frames.get(1)),
                chunk("01dc"),
                chunk("ix01", NOISE));

        Reading reading =
                Reading.piped(bytes(first, chunk("RIFF", "AVIX", chunk("LIST", "movi", chunk("01db", frames.get(2))))));

        assertThat(reading.hex()).isEqualTo(ALL);
        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 1L, 3L);
        assertThat(reading.slices(Delivery::seconds)).allMatch(seconds -> seconds.isNaN());
        assertThat(reading.info().frameRate()).contains(new FrameRate(30000, 1001));
    }

    @Test
    void aviIsReadPastDamageAndUpToACut() throws IOException {
        byte[] file = avi(
                "avc1",
                annexB(SETS),
                chunk("01dc", 1, SLICES.get(0)),
                "damaged bytes",
                chunk("01dc", 1, SLICES.get(1)),
                chunk("01dc", 1, SLICES.get(2), "end"));

        Reading reading = Reading.piped(Arrays.copyOf(file, file.length - 4));

        assertThat(reading.hex()).isEqualTo(ALL);
        assertThat(reading.slices(Delivery::cut)).containsExactly(false, false, true);
    }

    @Test
    void dhavLosesItsHeadersAudioAndOtherCameras() throws IOException {
        Reading reading = Reading.piped(bytes(
                "the end of a record",
                NOISE,
                "dhav",
                0,
                dhav(0xFD, 0, 8, bytes(annexB(SETS), 1, SLICES.get(0))),
                dhav(0xF0, 0, 8, bytes(NOISE)),
                dhav(0xFC, 1, 8, bytes(NOISE)),
                dhav(0xFC, 0, 8, bytes(1, Arrays.copyOf(SLICES.get(1), 3))),
                dhav(0xFC, 0, 8, Arrays.copyOfRange(SLICES.get(1), 3, 6)),
                dhav(0xFC, 0, 8, bytes(1, SLICES.get(2)))));

        assertThat(reading.hex()).isEqualTo(ALL);
        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 1L, 2L);
        assertThat(reading.info().frameRate()).contains(new FrameRate(15, 1));
    }

    @Test
    void dhavWhoseRecordsDoNotHoldIsReadAsAnnexB() throws IOException {
        assertThat(Reading.piped(bytes("DHAV of another kind", annexB(SETS), annexB(SLICES)))
                        .hex())
                .isEqualTo(ALL);
    }

    @Test
    void hevcIsNamedInBoth() {
        assertThatThrownBy(() -> Reading.piped(dhav(0xFD, 0, 12, bytes(NOISE)))).hasMessageContaining("H.265 (HEVC)");
        assertThatThrownBy(() -> Reading.piped(avi("HEVC", new byte[0]))).hasMessageContaining("H.265 (HEVC)");
    }
}
