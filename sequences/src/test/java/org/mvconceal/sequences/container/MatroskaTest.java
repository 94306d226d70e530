package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.MonoFiles.block;
import static org.mvconceal.sequences.container.MonoFiles.cluster;
import static org.mvconceal.sequences.container.MonoFiles.matroska;
import static org.mvconceal.sequences.container.MonoFiles.tracks;
import static org.mvconceal.sequences.container.StereoFiles.element;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.sequences.video.FrameRate;

class MatroskaTest {
    private static final List<byte[]> SLICES = MonoFiles.slices(3);
    private static final List<byte[]> FRAMES = MonoFiles.samples(SLICES);
    private static final byte[] TICKS_OF_10_MS = element("\u0015I\u00A9f", element("*\u00D7\u00B1", 10_000_000));
    private static final byte[] CLUSTERS = bytes(
            cluster(100, block(0, 0, FRAMES.get(0))),
            cluster(108, block(0, 0, FRAMES.get(1)), block(-4, 0, FRAMES.get(2))));

    private static byte[] defaultDuration(int nanoseconds) {
        return element("#\u00E3\u0083", nanoseconds);
    }

    @Test
    void aBlockIsShownAtItsClustersTimePlusItsOwnInTheSegmentsScale() throws IOException {
        assertThat(Reading.piped(matroska(TICKS_OF_10_MS, tracks(), CLUSTERS)).milliseconds())
                .containsExactly(1000L, 1080L, 1040L);
    }

    @Test
    void theHeadersMayFollowTheClustersInAFileOrAPipe(@TempDir Path dir) throws IOException {
        byte[] file = matroska(CLUSTERS, TICKS_OF_10_MS, tracks());

        for (Reading reading : List.of(Reading.piped(file), Reading.of(Files.write(dir.resolve("a"), file)))) {
            assertThat(hex(reading.units(), 7, 8)).isEqualTo(hex(MonoFiles.SETS));
            assertThat(hex(reading.units(), 1)).isEqualTo(hex(SLICES));
            assertThat(reading.milliseconds()).containsExactly(1000L, 1080L, 1040L);
        }
    }

    @Test
    void lacedFramesAreSamplesOfTheirOwnAndTimedOnlyByTheDefaultDuration() throws IOException {
        byte[] xiph = cluster(0, block(0, 2, "\2\11\12", FRAMES));
        byte[] ebml = cluster(0, block(0, 6, "\2\u0089\u00C0", FRAMES));

        Reading untimed = Reading.piped(matroska(tracks(), xiph));
        Reading timed = Reading.piped(matroska(tracks(defaultDuration(40_000_000)), ebml));

        assertThat(hex(untimed.units(), 1)).isEqualTo(hex(timed.units(), 1)).isEqualTo(hex(SLICES));
        assertThat(untimed.slices(Delivery::sample)).containsExactly(0L, 1L, 2L);
        assertThat(untimed.milliseconds()).containsExactly(0L, null, null);
        assertThat(timed.milliseconds()).containsExactly(0L, 40L, 80L);
    }

    @Test
    void theStatedRateHoldsUnlessTheTimesContradictIt() throws IOException {
        assertThat(Reading.piped(matroska(TICKS_OF_10_MS, tracks(defaultDuration(41_708_333)), CLUSTERS))
                        .info()
                        .frameRate())
                .contains(new FrameRate(24000, 1001));
        assertThat(Reading.piped(matroska(TICKS_OF_10_MS, tracks(defaultDuration(1_000_000)), CLUSTERS))
                        .info()
                        .frameRate())
                .contains(new FrameRate(25, 1));
    }

    @Test
    void theDisplaySizeGivesTheAspectAndColourTheRange() throws IOException {
        byte[] video = element(
                "\u00E0",
                element("\u00B0", 720),
                element("\u00BA", 576),
                element("T\u00B0", 16),
                element("T\u00BA", 9),
                element("U\u00B0", element("U\u00B9", "\2")));

        assertThat(Reading.piped(matroska(tracks(video), CLUSTERS)).info().display())
                .isEqualTo(new Display(64, 45, Display.Range.FULL));
    }

    @Test
    void encryptionIsNamed() {
        byte[] encryption = element("m\u0080", element("b@", element("P5", element("G\u00E1", "\5"))));

        assertThatThrownBy(() -> Reading.piped(matroska(tracks(encryption), CLUSTERS)))
                .hasMessageContaining("is encrypted");
    }
}
