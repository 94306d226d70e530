package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.userio.FfmpegAdvice;
import org.mvconceal.sequences.video.FrameRate;

class StreamsTest {
    @TempDir
    static Path dir;

    private static Path clip() throws Exception {
        Path clip = dir.resolve("clip.mp4");
        if (Files.notExists(clip)) {
            TestClips.ffmpeg(
                    "-f lavfi -i sine=d=1 -f lavfi -i testsrc2=s=96x64:d=1 -map 0 -map 1 -g 8 -slices 2 -c:v libx264",
                    clip);
            TestClips.ffmpeg("-i", clip, "-c copy", dir.resolve("clip.264"));
        }
        return clip;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mp4 -movflags faststart",
                "mp4 -movflags frag_keyframe",
                "mp4 -movflags frag_keyframe+empty_moov+default_base_moof",
                "ismv",
                "mov",
                "avi",
                "avi -bsf:v h264_mp4toannexb",
                "matroska -cluster_time_limit 100",
                "matroska -live 1",
                "mpegts",
                "mpegts -mpegts_m2ts_mode 1"
            })
    void aRemuxGivesTheSameUnitsWholeFromAPipeAndCutShort(String format) throws Exception {
        Path remux = dir.resolve("remux");
        TestClips.ffmpeg("-i", clip(), "-map 0 -c copy -f " + format, remux);
        List<byte[]> expected = Units.read(dir.resolve("clip.264"));
        byte[] bytes = Files.readAllBytes(remux);

        assertThat(hex(Units.read(remux), 1, 5)).hasSize(50).isEqualTo(hex(expected, 1, 5));
        assertThat(hex(Units.read(remux), 7, 8)).hasSameElementsAs(hex(expected, 7, 8));
        assertThat(hex(Reading.piped(bytes).units(), 1, 5)).isEqualTo(hex(expected, 1, 5));

        Reading reading = Reading.of(remux);
        assertThat(reading.info().frameRate()).contains(new FrameRate(25, 1));
        assertThat(reading.slices(Delivery::sample).stream().distinct())
                .hasSize(25)
                .isSorted();
        if (!format.startsWith("avi")) {
            assertThat(fromSecondPicture(reading)).isEqualTo(fromSecondPicture(Reading.of(clip())));
        }

        Files.write(remux, Arrays.copyOf(bytes, bytes.length * 2 / 3));
        if (format.equals("mov")) {
            assertThatThrownBy(() -> Units.read(remux)).hasMessageContaining("moov box) is missing");
        } else if (!format.equals("ismv")) {
            List<String> kept = hex(Units.read(remux), 1, 5);
            assertThat(kept).hasSizeBetween(15, 49);
            assertThat(String.join(" ", hex(expected, 1, 5))).startsWith(String.join(" ", kept));
        }
    }

    /** Muxers differ in where they start the clock, and some stretch the first picture to meet the audio. */
    private static List<Long> fromSecondPicture(Reading reading) {
        List<Long> times = reading.milliseconds();
        return times.stream().skip(2).map(time -> time - times.get(2)).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "-c:v mpeg2video -f mpegts, 'MPEG-2 video, not H.264'",
        "-c:v mpeg4 -f mp4, 'no H.264 track, only ''mp4v'''",
        "-c:v ffv1 -f matroska, no H.264 track",
        "-f avi, no H.264 track",
        "-f yuv4mpegpipe, is raw video",
    })
    void otherVideoIsRefusedByName(String options, String message) throws Exception {
        Path file = TestClips.draw(dir.resolve("other"), "64x48", 3, options);

        assertThatThrownBy(() -> Units.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "-c:v libx265 -x265-params log-level=none -f mp4, HEVC",
        "-c:v libx265 -x265-params log-level=none -f matroska, HEVC",
        "-c:v libx265 -x265-params log-level=none -f mpegts, HEVC",
        "-c:v libx265 -x265-params log-level=none -f hevc, HEVC",
        "-vf scale=65:49 -c:v ffv1 -pix_fmt yuv444p -f avi, FFV1",
        "-c:v libx264 -f flv, FLV",
        "-c:v libx264 -f vob, MPEG program stream",
        "-c:v libx264 -f mxf, MXF",
        "-c:v libx264 -f asf, ASF",
    })
    void theCommandInARefusalMakesAFileThatCanBeRead(String options, String named, @TempDir Path own) throws Exception {
        Path file = TestClips.draw(own.resolve("it's a $clip.bin"), "64x48", 5, options);

        String message = catchThrowable(() -> Units.read(file)).getMessage();
        Oracle.run("sh", "-c", message.substring(message.indexOf("ffmpeg -")));

        assertThat(message).startsWith(file + ": ").contains(named).hasLineCount(1);
        Path made = own.resolve("it's a $clip" + message.substring(message.lastIndexOf('_'), message.length() - 1));
        assertThat(hex(Units.read(made), 1, 5)).hasSize(5);
    }

    @Test
    void theCommandSuitsAPipeAndNamesThatFfmpegWouldMisread(@TempDir Path own) throws Exception {
        Path file = TestClips.draw(own.resolve("clip.mp4"), "64x48", 5, "-c:v mpeg4");
        Files.copy(file, own.resolve("-a.mp4"));
        Files.copy(file, own.resolve("a:b.mp4"));

        for (String name : List.of("-a.mp4", "a:b.mp4", "standard input")) {
            Oracle.run("sh", "-c", "cd \"$0\" && cat clip.mp4 | " + FfmpegAdvice.reencode(name) + " -nostdin", own);
        }

        for (String made : List.of("-a", "a:b", "video")) {
            assertThat(hex(Units.read(own.resolve(made + "_h264.mp4")), 1, 5)).hasSize(5);
        }
    }

    @Test
    void aFileWithoutVideoIsRefused() throws IOException {
        Path text = Files.writeString(dir.resolve("notes.txt"), "no video here");

        assertThatThrownBy(() -> Units.read(text)).hasMessageEndingWith("notes.txt: holds no H.264 video");
        assertThatThrownBy(() -> Units.read(dir)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> Units.read(dir.resolve("absent"))).hasMessageEndingWith("absent: no such file");
    }

    @Test
    void annexBSkipsLeadingJunkPaddingAndEmptyUnits() throws IOException {
        byte[] stream = bytes("junk\0\0\1ab\0\0\3\1", new byte[400_000], "\1\0\0\1c\0\0");

        assertThat(hex(Units.read(Streams.of(stream)))).containsExactly("616200000301", "63");
    }

    @Test
    void annexBUnitsMayStraddleAnyRead() throws IOException {
        Random random = new Random(1);
        List<byte[]> units = IntStream.range(0, 200)
                .mapToObj(i -> bytes("a\0\0\3\1".repeat(1 + random.nextInt(i == 100 ? 100_000 : 500))))
                .toList();
        InputStream trickle = new ByteArrayInputStream(annexB(units)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, random.nextInt(5)));
            }
        };

        assertThat(hex(Units.read(new AnnexBReader(trickle, "pipe")))).isEqualTo(hex(units));
    }

    @Test
    void anEndlessUnitIsRefusedAtTheLimit() {
        InputStream endless = new ByteArrayInputStream(bytes("\0\0\1a")) {
            @Override
            public synchronized int read() {
                return super.read() & 0xFF;
            }

            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                Arrays.fill(into, offset, offset + length, (byte) 'a');
                return available() > 0 ? super.read(into, offset, length) : length;
            }
        };

        assertThatThrownBy(() -> new AnnexBReader(endless, "pipe").next()).hasMessageContaining("limit of 64 MB");
    }
}
