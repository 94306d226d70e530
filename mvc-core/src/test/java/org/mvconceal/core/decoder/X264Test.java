package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Oracle;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.TestClips;

/** Streams from x264, decoded as FFmpeg decodes them. */
class X264Test {
    private static final List<String> PRESETS = List.of(
            "ultrafast", "superfast", "veryfast", "faster", "fast", "medium", "slow", "slower", "veryslow", "placebo");

    @TempDir
    private Path dir;

    static List<String> presets() {
        return PRESETS;
    }

    @ParameterizedTest
    @MethodSource("presets")
    void footageMatchesWithEachPresetAtAnOddSize(String preset) throws Exception {
        int i = PRESETS.indexOf(preset);
        Path clip = SharedFiles.get("footage/"
                + List.of("foreman_cif.mp4", "mobile_cif.mp4", "kitti_0.mp4").get(i % 3));
        Path raw = dir.resolve("clip.y4m");
        TestClips.ffmpeg(
                "-i", clip, "-frames:v 16 -pix_fmt yuv420p -vf crop=" + (146 + 6 * i) + ":" + (118 - 4 * i), raw);
        Digests.assertMatchesFfmpeg(encode(raw, "--preset " + preset));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--profile baseline --slice-max-mbs 7 --constrained-intra --qp 10",
                "--no-cabac --cqm jvt --qp 2 --bframes 3 --direct temporal",
                "--qp 1 --psy-rd 0 --subme 9 --partitions all",
                "--weightp 2 --ref 6 --bframes 5 --b-pyramid strict --deblock 3:-2 --chroma-qp-offset 5",
                "--keyint 7 --open-gop --slices 3 --direct spatial --crf 40",
                "--intra-refresh --keyint 8 --bframes 0 --fake-interlaced",
                "--keyint 1 --crop-rect 2,4,6,8"
            })
    void aFadingTestCardMatchesWithEachTool(String options) throws Exception {
        Path raw = TestClips.draw(
                dir.resolve("card.y4m"), "112x96", 24, "-vf noise=alls=20:allf=t,fade=in:0:20 -pix_fmt yuv420p");
        Digests.assertMatchesFfmpeg(encode(raw, options));
    }

    @ParameterizedTest
    @CsvSource({
        "--output-csp i422,4:2:2",
        "--output-csp i444,4:4:4",
        "--output-depth 10,bit depth of 10",
        "'--output-csp i400 --crop-rect 1,0,0,0',odd number",
        "--qp 0,lossless"
    })
    void anUnsupportedFeatureIsRefusedByName(String options, String feature) throws Exception {
        Path stream = encode(TestClips.draw(dir.resolve("card.y4m"), "64x64", 3, "-pix_fmt yuv420p"), options);
        assertThatThrownBy(() -> Digests.of(stream, new DecoderOptions()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(stream + ": ", feature, "ffmpeg -i " + stream);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("interlace.trials", 8));
    }

    /** Without constrained intra prediction, with which x264's own MBAFF pictures are not always FFmpeg's. */
    @ParameterizedTest
    @MethodSource("seeds")
    void interlacedStreamsMatchOverRandomOptions(int seed) throws Exception {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        String options = Stream.of(
                        "--tff|--bff",
                        "--no-cabac|--cabac",
                        "--qp 3|--qp 22|--crf 28|--crf 40",
                        "--bframes 0|--bframes 2|--bframes 5 --b-adapt 0",
                        "--b-pyramid none|--b-pyramid strict|--b-pyramid normal",
                        "--direct spatial|--direct temporal",
                        "--ref 1|--ref 3|--ref 8",
                        "--weightb|--no-weightb",
                        "--8x8dct|--no-8x8dct|--cqm jvt",
                        "--partitions all|--partitions p8x8,i4x4",
                        "--slices 1|--slices 3|--slice-max-mbs 10",
                        "--deblock 0:0|--deblock 3:2",
                        "--keyint 250|--keyint 7 --open-gop")
                .map(choices -> choices.split("\\|"))
                .map(choices -> choices[random.nextInt(choices.length)])
                .collect(Collectors.joining(" "));
        String size = 96 + 2 * random.nextInt(24) + "x" + (96 + 4 * random.nextInt(12));
        Path raw = TestClips.draw(
                dir.resolve("card.y4m"),
                size,
                16,
                "-vf scroll=h=0.02:v=0.01,tinterlace=interleave_top,noise=alls=9:allf=t -pix_fmt yuv420p");
        Digests.assertMatchesFfmpeg(encode(raw, options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--no-cabac --weightp 2 --qp 1", "--tff --crop-rect 2,4,6,8"})
    void monochromeHasTheLumaOfFfmpegAndGreyChroma(String options) throws Exception {
        Path raw = TestClips.draw(
                dir.resolve("card.y4m"), "64x64", 12, "-vf noise=alls=60:allf=t,fade=in:0:10 -pix_fmt yuv420p");
        Path stream = encode(raw, "--output-csp i400 " + options);
        byte[] luma = TestClips.ffmpeg("-flags unaligned -i", stream, "-vsync 0 -vf extractplanes=y -f rawvideo -");
        MessageDigest expected = Digests.md5();
        int size = luma.length / 12;
        byte[] chroma = new byte[size / 2];
        Arrays.fill(chroma, (byte) 128);
        for (int at = 0; at < luma.length; at += size) {
            expected.update(luma, at, size);
            expected.update(chroma);
        }
        assertThat(Digests.of(stream, new DecoderOptions().strict(true)))
                .containsExactly("0 12 " + HexFormat.of().formatHex(expected.digest()));
    }

    private Path encode(Path raw, String options) throws Exception {
        Path stream = dir.resolve("clip.264");
        List<Object> command = new ArrayList<>(List.of("x264", "--quiet", "--threads", "1", "-o", stream, raw));
        command.addAll(List.of(options.split(" ")));
        Oracle.run(command.toArray());
        return stream;
    }
}
