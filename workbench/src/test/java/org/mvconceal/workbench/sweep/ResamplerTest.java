package org.mvconceal.workbench.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.quality.Psnr;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoReader;

class ResamplerTest {
    @Test
    void detailTooFineForTheNewSizeBecomesItsMeanAndFlatPlanesStay() {
        Picture stripes = Picture.allocate(96, 48);
        stripes.fillGrey(0, 0, 96, 48, 0);
        for (int x = 0; x < 96; x += 2) {
            stripes.luma().fill(x, 0, 1, 48, 200);
        }
        Picture small = new Resampler(PictureSize.of(stripes), new PictureSize(32, 14)).resample(stripes);
        for (int x = 3; x < 29; x++) {
            assertThat(small.luma().get(x, x % 14)).isBetween(99, 101);
            assertThat(small.cb().get(x % 16, x % 7)).isEqualTo(128);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"70x54", "240x180"})
    void itAgreesWithFfmpegsLanczosFilter(String size, @TempDir Path directory) throws Exception {
        Path source = TestClips.draw(directory.resolve("source.y4m"), "160x120", 1, "-pix_fmt yuv420p");
        Path scaled = directory.resolve("scaled.y4m");
        TestClips.ffmpeg("-i", source, "-vf scale=" + size + ":flags=lanczos+accurate_rnd", scaled);
        try (VideoReader original = VideoReader.open(source);
                VideoReader reference = VideoReader.open(scaled)) {
            Picture ours = new Resampler(original.size(), reference.size()).resample(original.next());
            Picture theirs = reference.next();
            for (int plane = 0; plane < 3; plane++) {
                assertThat(Psnr.of(ours.plane(plane), theirs.plane(plane))).isGreaterThan(45);
            }
        }
    }
}
