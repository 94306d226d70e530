package org.mvconceal.workbench.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoReader;
import org.mvconceal.sequences.video.VideoWriter;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.study.Fingerprints;
import org.mvconceal.workbench.trial.Toolbox;

class FootageTest {
    private static final String VIEWS = "views = 'foreman_qcif.yuv'\n";

    @TempDir
    Path directory;

    private final Fingerprints fingerprints = new Fingerprints();
    private StreamCache cache;

    /** Six flat pictures, each with its frame number as its level. */
    @BeforeEach
    void writeClip() throws IOException {
        cache = new StreamCache(new ResultsDirectory(directory.resolve("out")), 1, Terminal.silent());
        try (VideoWriter writer = VideoWriter.create(directory.resolve("foreman_qcif.yuv"))) {
            for (int frame = 0; frame < 6; frame++) {
                Picture picture = Picture.allocate(176, 144);
                picture.fillGrey(0, 0, 176, 144, frame);
                writer.write(picture);
            }
            writer.commit();
        }
    }

    private Footage footage(String sequence) throws IOException {
        Path file = Files.writeString(directory.resolve("study.toml"), "methods = 'copy'\n[[sequence]]\n" + sequence);
        try (Toolbox toolbox = new Toolbox(Launcher.trusting(line -> {}), 1)) {
            Experiment experiment = Experiment.read(file, Map.of(), cache, toolbox, List.of(), List.of());
            return ((EncodedSource) experiment.grids().get(0).source()).footage();
        }
    }

    private VideoReader open(String sequence) throws IOException {
        return VideoReader.open(footage(sequence).obtain(cache, fingerprints).get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.5     | 88x72
            '0,25'  | 44x36
            '1/3'   | 58x48
            '64x32' | 64x32
            'CIF'   | 352x288
            """)
    void scaleIsAFactorOrASize(String scale, String size) throws IOException {
        try (VideoReader scaled = open(VIEWS + "scale = " + scale)) {
            assertThat(scaled.size()).hasToString(size);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            views = 'foreman_qcif.yuv'  | 2       | at most 1
            views = 'foreman_qcif.yuv'  | '1/0'   | at most 1
            views = 'foreman_qcif.yuv'  | -0.5    | above 0
            views = 'foreman_qcif.yuv'  | '65x32' | even
            views = 'foreman_qcif.yuv'  | 'half'  | not a picture size
            scene = ''                  | 0.5     | --size
            """)
    void aBadScaleIsNamedWithItsLine(String source, String scale, String cause) {
        assertThatThrownBy(() -> footage(source + "\nscale = " + scale))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("study.toml:4", cause);
    }

    @Test
    void scaleEntersTheKeyOnlyWhereItIsSet() throws IOException {
        String released = Fingerprints.key(
                fingerprints.of(List.of(directory.resolve("foreman_qcif.yuv"))),
                null,
                List.of(Optional.of(new PictureSize(176, 144))),
                0,
                1,
                4);
        List<String> keys = new ArrayList<>();
        for (String scale : List.of("", "scale = 1", "scale = 0.5", "scale = '1/2'", "scale = '64x32'")) {
            keys.add(footage(VIEWS + "frames = 4\n" + scale).key(fingerprints));
        }
        assertThat(keys.subList(0, 2)).containsOnly(released);
        assertThat(keys.get(2)).isEqualTo(keys.get(3)).isNotIn(released, keys.get(4));
    }

    @Test
    void everyOtherPictureOfTheUsualForemanStandsInForTheCopyAt15Hz() throws IOException {
        try (VideoReader clip = open("views = 'foreman_qcif_15hz.mp4'\nstart = 1")) {
            assertThat(clip.frameRate().perSecond()).isEqualTo(15);
            assertThat(List.of(clip.next(), clip.next()))
                    .map(picture -> picture.luma().get(0, 0))
                    .containsExactly(2, 4);
            assertThat(clip.next()).isNull();
        }
        Path copy = Files.createFile(directory.resolve("foreman_qcif_15hz.mp4"));
        assertThat(footage("views = 'foreman_qcif_15hz.mp4'").files()).containsExactly(copy);
    }
}
