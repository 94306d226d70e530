package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.encoder.ParsedStream.OperationPoint;
import org.mvconceal.core.encoder.ParsedStream.Slice;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.core.structure.ViewFrame;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.FrameRate;

/** Streams that press against one rule each. Every one is held to all the {@link HeaderRules}. */
class HeaderRulesTest {
    private static ParsedStream encode(EncoderSettings settings, int views, List<Picture> pictures) {
        return HeaderRules.check(Encoder.encode(settings, Collections.nCopies(views, pictures)), 25);
    }

    private static List<Picture> tiny(int frames) {
        return EncoderClips.pan(16, 16, frames).get(0);
    }

    private static EncoderSettings geometry(String name, int views) {
        return new EncoderSettings().layout(Geometries.load().layout(name, views));
    }

    @Test
    void onlyTheBaseViewsSetTellsTheFrameRate() {
        ParsedStream stream = encode(new EncoderSettings(), 2, tiny(2));
        assertThat(stream.sets).extracting(set -> set.frameRate).containsExactly(25.0, 0.0);
    }

    /** 1024x768 has 3072 macroblocks; a quarter of MaxFS is 2048 at level 4, 2176 at 4.2 and 5520 at 5. */
    @ParameterizedTest
    @CsvSource({"1, 3072, 31", "2, 3072, 50", "2, 2176, 42", "2, 2048, 40", "2, 900, 31"})
    void longSlicesRaiseTheLevelOfSeveralViews(int views, int sliceMbs, int level) {
        EncoderSettings settings = new EncoderSettings().gop(Gop.ippp()).slicing(Slicing.macroblocks(sliceMbs));
        ParsedStream stream = encode(settings, views, List.of(Picture.allocate(1024, 768)));
        assertThat(stream.sets).allMatch(set -> set.level == level);
    }

    /**
     * Noise at QP 34 takes about half its raw size, which each view may. Up to level 2.2 the first access unit may have
     * 2 * 384 * 118 / 2 bytes however many views it holds, so four need a higher level than two.
     */
    @Test
    void theFirstAccessUnitsBytesDoNotGrowWithTheViews() {
        Picture noise = Picture.allocate(176, 144);
        Random random = new Random(1);
        for (int i = 0; i < 176 * 144; i++) {
            noise.luma().set(i % 176, i / 176, random.nextInt(256));
        }
        EncoderSettings settings =
                geometry("simulcast", 4).gop(Gop.ippp()).qp(34).frameRate(new FrameRate(1, 1));
        ParsedStream stream = HeaderRules.check(Encoder.encode(settings, Collections.nCopies(4, List.of(noise))), 1);
        assertThat(stream.units.get(0).bytes).isBetween(2 * 384 * 118 / 2, 4 * 384 * 99 / 2);
        assertThat(stream.sets.get(1).level).isEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({"2, 8, 8", "3, 8, 9", "3, 10, 9", "1, 16, 16"})
    void listsAndBuffersStopAtTheLimitForTheirViews(int views, int references, int longest) {
        Gop gop = Gop.ippp().withIntraPeriod(0).withReferences(references);
        ParsedStream stream = encode(new EncoderSettings().gop(gop), views, tiny(18));
        assertThat(stream.units.get(17).slices.stream()
                        .mapToInt(Slice::longestList)
                        .max())
                .hasValue(longest);
    }

    @Test
    void aStructureOfTwoViewsWithNineEntriesIsRefused() {
        List<CodedPicture> pictures = new ArrayList<>();
        for (int frame = 0; frame < 10; frame++) {
            for (int view = 0; view < 2; view++) {
                List<ViewFrame> list = new ArrayList<>();
                while (list.size() < frame) {
                    list.add(new ViewFrame(view, list.size()));
                }
                pictures.add(new CodedPicture(new ViewFrame(view, frame), frame == 0, 0, list, List.of()));
            }
        }
        assertThatThrownBy(() -> new EncoderSettings().structure(new PredictionStructure(pictures)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("up to 8 pictures");
    }

    @Test
    void anAnchorThatNothingUsesIsStillAReference() {
        List<CodedPicture> pictures = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            pictures.add(new CodedPicture(new ViewFrame(i % 2, i / 2), true, 0, List.of(), List.of()));
        }
        ParsedStream stream = encode(new EncoderSettings().structure(new PredictionStructure(pictures)), 2, tiny(2));
        assertThat(stream.units.get(1).slices).allMatch(slice -> slice.anchor() && slice.refIdc() > 0);
    }

    /** The counts are in coding order: all views together, then each alone. */
    @ParameterizedTest
    @CsvSource({"line, 3, 3 1 2 3", "line-ipp, 4, 4 1 2 3 4", "simulcast, 3, 3 1 1 1", "star, 5, 5 1 2 2 2 2"})
    void eachViewAloneIsAnOperationPoint(String name, int views, String counts) {
        ParsedStream stream = encode(geometry(name, views), views, tiny(9));
        assertThat(stream.sets.get(1).points.stream().map(OperationPoint::views).map(String::valueOf))
                .containsExactly(counts.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3"})
    void plainHeadersHaveNoVuiOrSeiAndTheSameSlices(int views, @TempDir Path dir) throws IOException {
        ParsedStream plain = encode(new EncoderSettings().plainHeaders(true), views, tiny(9));
        ParsedStream usual = encode(new EncoderSettings(), views, tiny(9));
        assertThat(plain.sets).noneMatch(set -> set.vui);
        assertThat(plain.nalTypes).doesNotContain(6);
        assertThat(usual.nalTypes.contains(6)).isEqualTo(views > 1);
        assertThat(plain.units.stream().map(unit -> unit.slices))
                .containsExactlyElementsOf(
                        usual.units.stream().map(unit -> unit.slices).toList());
        EncoderClips.roundTrip(dir, new EncoderSettings().plainHeaders(true), Collections.nCopies(views, tiny(9)));
    }
}
