package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.container.Delivery;
import org.mvconceal.sequences.container.NalSource;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.quality.SquaredError;
import org.mvconceal.sequences.synthetic.InterlacedStream;

/** Frames keep their places when fields are lost, in a bare stream and with a time stamp on each field. */
class FieldLossTest {
    private static final int FRAMES = 40;
    private static final int FIELD_MBS = InterlacedStream.WIDTH_MBS * InterlacedStream.HEIGHT_MBS / 2;

    private static InterlacedStream stream(int bFrames, int orderType) {
        InterlacedStream stream = new InterlacedStream(1);
        stream.frames = FRAMES;
        stream.idrPeriod = 22;
        stream.bFrames = bFrames;
        stream.orderType = orderType;
        stream.bottomFirst = orderType == 1;
        return stream;
    }

    private static NalSource stamped(
            List<InterlacedStream.Unit> units, ToDoubleFunction<InterlacedStream.Place> seconds) {
        Deque<Map.Entry<byte[], Delivery>> queue = new ArrayDeque<>();
        for (InterlacedStream.Unit unit : units) {
            InterlacedStream.Place place = unit.place();
            Delivery delivery = place.frame() < 0
                    ? Delivery.UNKNOWN
                    : new Delivery(2L * place.frame() + place.field(), seconds.applyAsDouble(place), 0, 0, false);
            queue.add(Map.entry(unit.bytes(), delivery));
        }
        return CodedVideo.delivering(queue);
    }

    private static List<InterlacedStream.Unit> without(InterlacedStream stream, IntPredicate lostField) {
        return stream.units().stream()
                .filter(unit -> unit.place().frame() < 0
                        || !lostField.test(
                                2 * unit.place().frame() + unit.place().field()))
                .toList();
    }

    private static void assertFinds(NalSource source, IntPredicate lostField) throws IOException {
        Decoded decoded = Decoded.of(source);
        assertThat(decoded.pictures()).hasSize(FRAMES);
        for (int field = 0; field < 2 * FRAMES; field += 2) {
            int fields = (lostField.test(field) ? 1 : 0) + (lostField.test(field + 1) ? 1 : 0);
            assertThat(decoded.pictures().get(field / 2).repair().lostMacroblocks())
                    .as("frame %d", field / 2)
                    .isEqualTo(fields * FIELD_MBS);
        }
        assertThat(decoded.withMissingReference()).isEmpty();
    }

    /** Fields count from 0 in display order; 44 is the first of the second IDR frame. */
    @ParameterizedTest
    @CsvSource({
        "0,2,10",
        "0,2,11",
        "0,2,11 12",
        "0,2,10 11 12 13 14",
        "0,2,0",
        "0,2,44",
        "0,2,32",
        "0,0,43",
        "0,0,44",
        "0,0,45",
        "0,1,9 10",
        "2,0,6",
        "2,0,7",
        "2,0,12 13",
        "2,0,8",
        "2,0,9 10",
        "2,0,8 11",
        "2,0,8 9 10",
        "2,0,44",
        "2,1,8",
        "2,1,9 10",
        "2,1,8 11",
        "2,1,12"
    })
    void lostFieldsAreFoundInTheirFrames(int bFrames, int orderType, String fields) throws IOException {
        IntPredicate lost = field -> List.of(fields.split(" ", -1)).contains(Integer.toString(field));
        List<InterlacedStream.Unit> arrived = without(stream(bFrames, orderType), lost);
        assertFinds(Streams.of(InterlacedStream.annexB(arrived)), lost);
        assertFinds(stamped(arrived, place -> place.frame() / 25.0 + place.field() / 50.0), lost);
        assertFinds(stamped(arrived, place -> place.frame() / 25.0), lost);
    }

    @Test
    void theClockShowsABurstThatTakesFrameNumRoundAndEndsInsideAFrame() throws IOException {
        InterlacedStream stream = stream(0, 2);
        stream.idrPeriod = FRAMES;
        IntPredicate lost = field -> field >= 11 && field <= 46;
        assertFinds(stamped(without(stream, lost), place -> place.frame() / 25.0 + place.field() / 50.0), lost);
    }

    @Test
    void stampsThatGiveAFieldAsLongAsAFrameShowNoLoss() throws IOException {
        InterlacedStream stream = stream(2, 0);
        stream.fieldShare = 0.5;
        List<Integer> fields = stream.units().stream()
                .map(unit -> 2 * unit.place().frame() + unit.place().field())
                .distinct()
                .sorted()
                .toList();
        Decoded decoded = Decoded.strictly(stamped(
                stream.units(), place -> fields.indexOf(2 * place.frame() + place.field()) / 25.0));
        assertThat(decoded.pictures()).hasSize(FRAMES);
        assertThat(decoded.warnings()).isEmpty();
    }

    @Test
    void aFrameGivesItsFieldsAndTheirTargetsAreFieldsOfOtherFrames() throws IOException {
        InterlacedStream stream = stream(1, 0);
        stream.fieldShare = 0.5;
        stream.mbaff = true;
        List<DecodedPicture> frames = Decoded.strictly(Streams.of(stream.bytes())).pictures().stream()
                .map(OutputPicture::decoded)
                .toList();
        List<DecodedPicture> fields = new ArrayList<>();
        for (DecodedPicture frame : frames) {
            for (int parity = 0; parity < 2; parity++) {
                DecodedPicture field = frame.field(PictureStructure.field(parity));
                assertThat(SquaredError.of(
                                field.samples().luma(), frame.samples().luma().field(parity)))
                        .isZero();
                fields.add(field);
            }
        }
        assertThat(frames).extracting(DecodedPicture::isFieldPair).contains(true, false);
        for (List<DecodedPicture> pictures : List.of(frames, fields)) {
            List<PictureId> ids = pictures.stream().map(DecodedPicture::id).toList();
            assertThat(ids).doesNotHaveDuplicates();
            assertThat(pictures.stream()
                            .map(picture -> picture.target(0, 20, 20))
                            .filter(Objects::nonNull))
                    .isNotEmpty()
                    .isSubsetOf(ids);
        }
    }
}
