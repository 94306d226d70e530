package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.TestClips;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.container.Units;

/** Properties of x264's streams over its options, in the containers that FFmpeg writes. */
class X264TimelineTest {
    private static final int FRAMES = 60;
    private static final List<String> CONTAINERS = List.of("a.mp4", "a.mkv", "a.ts", "fragments.mp4");

    @TempDir
    Path dir;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("timeline.seeds", 12));
    }

    private static Random random(int seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Writes one encoding into every container, and as Annex B. */
    private List<Path> encode(Random random, String filter) throws Exception {
        Path source = dir.resolve("source.mp4");
        String rate = X264Options.pick(random, "25", "30000/1001", "60");
        TestClips.ffmpeg(
                "-f lavfi -i " + X264Options.source(random, rate) + " -vf " + filter + " -vsync vfr -frames:v " + FRAMES
                        + " -pix_fmt yuv420p -c:v libx264 -x264-params " + X264Options.draw(random),
                source);
        return remux(source, "-c copy");
    }

    private List<Path> remux(Path source, String options) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of("-i", source));
        for (String name : CONTAINERS) {
            arguments.addAll(List.of(
                    options + (name.startsWith("fragments") ? " -movflags frag_keyframe+empty_moov" : ""),
                    dir.resolve(name)));
        }
        TestClips.ffmpeg(arguments.toArray());
        return CONTAINERS.stream().map(dir::resolve).toList();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCleanFileAtAVariableRateReportsNothingLost(int seed) throws Exception {
        Random random = random(seed);
        String filter = X264Options.pick(
                random, "select='gt(random(0),0.3)'", "select='lt(mod(n,7),4)'", "select='lt(n,25)+not(mod(n,3))'");
        for (Path file : encode(random, filter)) {
            Decoded decoded = Decoded.strictly(Streams.open(file));

            assertThat(decoded.pictures()).as("%s", file.getFileName()).hasSize(FRAMES);
        }
        Decoded bare = Decoded.strictly(Streams.of(Units.annexB(Units.read(dir.resolve("a.ts")))));
        assertThat(bare.pictures()).hasSize(FRAMES);
        assertThat(bare.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyPictureThatSurvivesInAConstantRateFileKeepsItsIndex(int seed) throws Exception {
        Random random = random(-1 - seed);
        encode(random, "null");
        List<Integer> places =
                CodedVideo.Reading.of(PacketReader.open(dir.resolve("a.mp4"))).places();
        // Nothing could show the loss of the first picture or the last.
        Set<Integer> dropped = random.ints(3 + random.nextInt(10), 1, FRAMES - 1)
                .filter(position -> places.get(position) < FRAMES - 1)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        String drop =
                dropped.stream().map(position -> "eq(n\\," + position + ")").collect(Collectors.joining("+"));
        List<Integer> expected = IntStream.range(0, FRAMES)
                .filter(position -> !dropped.contains(position))
                .mapToObj(places::get)
                .toList();

        for (Path file : remux(dir.resolve("source.mp4"), "-c copy -bsf:v noise=drop=" + drop)) {
            assertThat(CodedVideo.Reading.of(PacketReader.open(file)).places())
                    .as("%s", file.getFileName())
                    .isEqualTo(expected);
            assertThat(Decoded.of(Streams.open(file)).concealed())
                    .containsExactlyInAnyOrderElementsOf(
                            dropped.stream().map(places::get).toList());
        }
    }
}
