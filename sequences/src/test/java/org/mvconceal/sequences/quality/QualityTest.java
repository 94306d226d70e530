package org.mvconceal.sequences.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.video.VideoReader;

class QualityTest {
    @TempDir
    Path dir;

    @Test
    void psnrAndSsimAgreeWithFfmpeg() throws Exception {
        Path clean = TestClips.draw(dir.resolve("a.y4m"), "182x102", 4, "-pix_fmt yuv420p");
        Path noisy = TestClips.draw(dir.resolve("b.y4m"), "182x102", 4, "-vf noise=alls=30:allf=t");
        String psnr = new String(TestClips.ffmpeg("-i", clean, "-i", noisy, "-lavfi psnr=f=- -f null -"));
        // FFmpeg's assembly mishandles some widths; its C code is the definition.
        String ssim = new String(TestClips.ffmpeg("-cpuflags 0 -i", clean, "-i", noisy, "-lavfi ssim=f=- -f null -"));

        try (VideoReader first = VideoReader.open(clean);
                VideoReader second = VideoReader.open(noisy)) {
            for (int frame = 0; frame < 4; frame++) {
                Picture a = first.next();
                Picture b = second.next();
                assertThat(Psnr.of(a.luma(), b.luma())).isCloseTo(field(psnr, frame, "psnr_y"), within(0.006));
                assertThat(Psnr.of(a.cr(), b.cr())).isCloseTo(field(psnr, frame, "psnr_v"), within(0.006));
                assertThat(Ssim.of(a.luma(), b.luma())).isCloseTo(field(ssim, frame, "Y"), within(2e-6));
            }
        }
    }

    private static double field(String log, int frame, String name) {
        return Double.parseDouble(log.lines().toList().get(frame).replaceAll(".* " + name + ":([0-9.]+).*", "$1"));
    }

    @Test
    void squaredErrorIsThePlainSumAtAnyPositionAndWidth() {
        Random random = new Random(1);
        Plane a = new Plane(201, 40, 3);
        Plane b = new Plane(201, 40);
        random.nextBytes(a.samples());
        random.nextBytes(b.samples());
        for (int trial = 0; trial < 100; trial++) {
            int x = random.nextInt(100);
            int y = random.nextInt(20);
            int width = 1 + random.nextInt(201 - x);
            long expected = 0;
            for (int i = 0; i < width * 20; i++) {
                int difference = a.get(x + i % width, y + i / width) - b.get(x + i % width, y + i / width);
                expected += difference * difference;
            }
            assertThat(SquaredError.of(a, b, x, y, width, 20)).isEqualTo(expected);
        }
    }

    @Test
    void theExtremesDoNotOverflow() {
        Plane black = new Plane(64, 16_384);
        Plane white = new Plane(64, 16_384);
        white.fill(0, 0, 64, 16_384, 255);

        assertThat(Psnr.of(black, white)).isZero();
        assertThat(Psnr.of(white, white)).isEqualTo(99.99);
        assertThat(Ssim.of(white, white)).isEqualTo(1);
        assertThat(Ssim.of(black, white)).isCloseTo(416 / (416 + 16_320.0 * 16_320), within(1e-12));
    }
}
