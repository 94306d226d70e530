package org.mvconceal.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.sequences.synthetic.InterlacedStream;

/** Streams of random interlaced syntax, decoded as FFmpeg decodes them. */
class FieldSyntaxTest {
    @TempDir
    private Path dir;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("interlace.trials", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void fieldsAndFramesMatchInEveryCombination(int seed) throws Exception {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        InterlacedStream stream = new InterlacedStream(seed);
        stream.frames = 40;
        stream.idrPeriod = random.nextBoolean() ? 40 : 23;
        stream.bFrames = random.nextInt(3);
        stream.orderType = random.nextInt(stream.bFrames == 0 ? 3 : 2);
        stream.fieldShare = List.of(0.0, 0.5, 0.5, 1.0).get(random.nextInt(4));
        stream.mbaff = random.nextBoolean();
        stream.bottomFirst = random.nextBoolean();
        stream.constrainedIntra = random.nextBoolean();
        stream.weights = random.nextInt(3);
        stream.adaptive = random.nextBoolean();
        stream.temporalDirect = !stream.adaptive && random.nextInt(4) > 0;
        Digests.assertMatchesFfmpeg(Files.write(dir.resolve("random.264"), stream.bytes()));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0,5", "1,5", "2,5", "0,12"})
    void aFieldThatIsSentAloneIsNoLossAndNoReferenceIsMadeUpForIt(int orderType, int frame) throws Exception {
        InterlacedStream stream = new InterlacedStream(frame);
        stream.orderType = orderType;
        stream.unpairedFrame = frame;
        Path file = Files.write(dir.resolve("unpaired.264"), stream.bytes());
        List<OutputPicture> pictures = new ArrayList<>();
        PacketReader reader = PacketReader.open(file);
        Decoder.decode(reader, new DecoderOptions().strict(true), pictures::add);
        assertThat(reader.warnings()).singleElement().asString().contains("one field is all there is of 1 picture");

        // FFmpeg leaves that frame out.
        Plane doubled = pictures.remove(frame).picture().luma();
        assertThat(SquaredError.of(doubled.field(0), doubled.field(1))).isZero();
        Digests others = new Digests();
        pictures.forEach(others);
        assertThat(others.lines()).containsExactly("0 12 " + Digests.ofFfmpeg(file));
    }
}
