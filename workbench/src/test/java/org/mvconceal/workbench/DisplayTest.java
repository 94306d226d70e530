package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.TestClips;

/** The rate, the sample aspect and the range reach the output. */
class DisplayTest {
    @TempDir
    Path dir;

    @ParameterizedTest
    @CsvSource({
        "a.264, -r 50, F50:1 Ip A1:1 C420mpeg2 XCOLORRANGE=LIMITED, at 50.00 Hz",
        "a.264, -vf setsar=4/3 -color_range pc, F25:1 Ip A4:3 C420mpeg2 XCOLORRANGE=FULL, 'samples of 4:3, full range'",
        "a.264, -vf setsar=7/5, F25:1 Ip A7:5 C420mpeg2 XCOLORRANGE=LIMITED, samples of 7:5",
        "a.mp4, -r 30000/1001 -bsf:v h264_metadata=tick_rate=20, F30000:1001 Ip A1:1, at 29.97 Hz",
        "a.mkv, -r 24000/1001 -bsf:v h264_metadata=tick_rate=20, F24000:1001 Ip A1:1, at 23.98 Hz",
        "a.mkv, -aspect 2 -bsf:v h264_metadata=sample_aspect_ratio=1/1, F25:1 Ip A3:2, samples of 3:2",
    })
    void theY4mHeaderAndInfoAgreeWithTheSource(String name, String options, String header, String info)
            throws Exception {
        Path clip = TestClips.draw(dir.resolve(name), "64x48", 4, "-c:v libx264 " + options);

        Cli.ok("decode", clip, "-o", dir.resolve("out.y4m"));

        assertThat(Files.readString(dir.resolve("out.y4m"), StandardCharsets.ISO_8859_1))
                .startsWith("YUV4MPEG2 W64 H48 " + header);
        assertThat(Cli.ok("info", clip).out()).contains(info);
    }

    @Test
    void aPngOfFullRangeVideoKeepsItsLevels() throws Exception {
        Path clip = TestClips.draw(
                dir.resolve("a.264"),
                "64x48",
                1,
                "-vf geq=lum=30:cb=128:cr=128 -c:v libx264 -qp 1 -bsf:v h264_metadata=video_full_range_flag=1");

        Cli.ok("decode", clip, "-o", dir.resolve("f.png"));

        assertThat(ImageIO.read(dir.resolve("f_0000.png").toFile()).getRGB(9, 9))
                .isEqualTo(0xFF1E1E1E);
    }
}
