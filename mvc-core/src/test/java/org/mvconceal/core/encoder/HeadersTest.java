package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.internal.sei.CameraSei;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.ParameterSets;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceHeaderParser;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.container.NalSource;
import org.mvconceal.sequences.container.Streams;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;

/** What Annex A, C and H ask of a stream beyond being decodable. */
class HeadersTest {
    private static List<NalUnit> units(EncoderSettings settings, int views, int frames) throws IOException {
        List<NalUnit> units = new ArrayList<>();
        byte[] stream = Encoder.encode(
                settings,
                Collections.nCopies(views, EncoderClips.pan(16, 16, frames).get(0)));
        try (NalSource source = Streams.of(stream)) {
            for (byte[] unit = source.next(); unit != null; unit = source.next()) {
                units.add(new NalUnit(unit));
            }
        }
        return units;
    }

    private static List<SliceHeader> slices(List<NalUnit> units) {
        ParameterSets sets = new ParameterSets();
        SliceHeaderParser parser = new SliceHeaderParser(sets);
        List<SliceHeader> slices = new ArrayList<>();
        for (int i = 0; i < units.size(); i++) {
            if (!sets.offer(units.get(i)) && units.get(i).isSlice()) {
                slices.add(parser.parse(
                        units.get(i), units.get(i - 1).type() == NalUnit.PREFIX ? units.get(i - 1) : null));
            }
        }
        return slices;
    }

    @Test
    void aMultiviewStreamIsLaidOutAsAnnexHSays() throws IOException {
        List<NalUnit> units = units(new EncoderSettings().gop(Gop.hierarchical(2)), 3, 3);
        assertThat(units)
                .extracting(NalUnit::type)
                .containsExactly(7, 15, 8, 8, 6, 14, 5, 20, 20, 14, 1, 20, 20, 14, 1, 20, 20);
        assertThat(CameraSei.read(units.get(4).bytes()))
                .contains(Geometries.load().layout("line", 3).positions());
        List<SliceHeader> slices = slices(units);
        assertThat(slices.stream()
                        .map(h -> h.viewId
                                + (h.idr ? "i" : "")
                                + (h.anchor ? "a" : "")
                                + (h.interView ? "v" : "")
                                + (h.reference ? "r" : "")))
                .containsExactly("0iavr", "2iavr", "1iar", "0avr", "2avr", "1ar", "0v", "2v", "1");
        assertThat(slices.get(0).sps.profile()).isEqualTo(100);
        Sps subset = slices.get(1).sps;
        assertThat(subset.profile()).isEqualTo(118);
        assertThat(subset.views().get(2).anchorRefs()).containsExactly(List.of(0), List.of(2));
        assertThat(slices(units(new EncoderSettings(), 2, 1)).get(1).sps.profile())
                .isEqualTo(128);
    }

    /** Plays C.4.5 with the frames that the levels' cap on MaxDpbFrames leaves each view, storing every picture. */
    @ParameterizedTest
    @CsvSource({
        "1, 8, 16, false",
        "1, 15, 16, false",
        "1, 32, 16, true",
        "2, 8, 8, false",
        "2, 12, 8, true",
        "4, 8, 8, false",
        "8, 12, 6, true",
        "16, 8, 4, true",
        "16, 15, 4, true"
    })
    void picturesFitTheBufferAndLeaveItInOrder(int views, int gop, int share, boolean commands) throws IOException {
        int frames = 2 * gop + gop / 2 + 2;
        List<SliceHeader> base = slices(units(new EncoderSettings().gop(Gop.hierarchical(gop)), views, frames)).stream()
                .filter(h -> h.viewIndex == 0)
                .toList();
        TreeMap<Integer, Integer> references = new TreeMap<>();
        List<Integer> waiting = new ArrayList<>();
        List<Integer> output = new ArrayList<>();
        for (SliceHeader h : base) {
            h.markings.forEach(marking -> assertThat(references.remove(h.frameNum - marking.picture() - 1))
                    .isNotNull());
            if (h.reference && !h.adaptiveMarking && references.size() == h.sps.maxRefFrames()) {
                references.pollFirstEntry();
            }
            while (references.size()
                            + waiting.stream()
                                    .filter(poc -> !references.containsValue(poc))
                                    .count()
                    >= share) {
                Collections.sort(waiting);
                output.add(waiting.remove(0));
            }
            waiting.add(h.pocLsb);
            references.putAll(h.reference ? Map.of(h.frameNum, h.pocLsb) : Map.of());
            assertThat(references.size()).isLessThanOrEqualTo(h.sps.maxRefFrames());
        }
        waiting.stream().sorted().forEach(output::add);
        assertThat(output)
                .isEqualTo(
                        IntStream.range(0, frames).mapToObj(frame -> 2 * frame).toList());
        assertThat(base.stream().anyMatch(h -> h.adaptiveMarking)).isEqualTo(commands);
    }

    /** Worked by hand from Table A-1; each case is bound by the limit that it names. */
    @ParameterizedTest
    @CsvSource({
        "nothing,         176x144,   15,  1, 1,  200, 10",
        "macroblock rate, 176x144,   30,  1, 1,  200, 11",
        "bit rate,        176x144,   15,  1, 1, 5000, 13",
        "buffer,          352x288,   15,  1, 8,  200, 21",
        "picture size,    1920x1080,  1,  1, 1,  200, 40",
        "buffer of 2 views, 640x480, 25,  2, 8, 2000, 31",
        "buffer of 8 views, 1024x768, 25, 8, 8, 2000, 50",
        "rate of 2 views, 640x480,   25,  2, 1, 2000, 30",
        "all levels,      176x144,  400,  1, 1,  200,  0"
    })
    void theLevelIsTheLowestThatAllowsTheStream(
            String limit, String size, int rate, int views, int gop, int bytes, int level) {
        EncoderSettings settings = new EncoderSettings().gop(Gop.hierarchical(gop));
        Headers headers = new Headers(settings, views, PictureSize.parse(size), new FrameRate(rate, 1));
        LevelMeter meter = new LevelMeter(
                headers.sequenceSets().get(views > 1 ? 1 : 0),
                headers.plan.buffer().frames());
        IntStream.range(0, 50).forEach(unit -> meter.add(bytes, views));
        assertThat(meter.lowest().map(Level::idc))
                .as(limit)
                .isEqualTo(Optional.of(level).filter(idc -> idc > 0));
    }
}
