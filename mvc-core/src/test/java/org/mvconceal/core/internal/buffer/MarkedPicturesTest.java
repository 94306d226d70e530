package org.mvconceal.core.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.FrameMemory;
import org.mvconceal.core.internal.frame.FrameOrder;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.syntax.InterlacedSets;
import org.mvconceal.core.internal.syntax.SliceGroups;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.core.picture.PictureType;

/**
 * The cases of 8.2.4 and 8.2.5 in which FFmpeg is no oracle, worked by hand. A field's time is twice its frame_num,
 * plus its parity.
 */
class MarkedPicturesTest {
    private static final Sps SPS = InterlacedSets.header(false, SliceGroups.SINGLE).sps;

    private final ViewBuffer buffer = new ViewBuffer();
    private int frameNum;

    private FrameOrder order() {
        return new FrameOrder(0, 2 * frameNum, 2 * frameNum + 1, PictureStructure.TOP_FIELD);
    }

    private void addPair(List<SliceHeader.Marking> top, List<SliceHeader.Marking> bottom) {
        Frame first = Frame.coded(
                order(),
                PictureStructure.TOP_FIELD,
                PictureType.P,
                true,
                new FrameMemory(SPS.widthMbs(), SPS.heightMbs() / 2));
        Frame second = Frame.coded(
                order(),
                PictureStructure.BOTTOM_FIELD,
                PictureType.P,
                true,
                new FrameMemory(SPS.widthMbs(), SPS.heightMbs() / 2));
        FrameStore store = new FrameStore(first);
        SliceHeader header = InterlacedSets.header(false, SliceGroups.SINGLE);
        header.markings = top;
        header.adaptiveMarking = !top.isEmpty();
        buffer.store(store, first, frameNum, frameNum == 0, SPS, header);
        store.complete(second, null);
        header.markings = bottom;
        header.adaptiveMarking = !bottom.isEmpty();
        buffer.store(store, second, frameNum++, false, SPS, header);
    }

    /** List 0 of the next P picture, as times, with an L after a long-term one. */
    private String list(PictureStructure structure) {
        SliceHeader header = InterlacedSets.header(false, SliceGroups.SINGLE);
        header.type = SliceType.P;
        header.structure = structure;
        header.refCount[0] = 8;
        return ReferenceLists.of(buffer, header, frameNum, order(), Map.of()).get(0).stream()
                .filter(entry -> !entry.missing())
                .map(entry -> entry.time() + (entry.kind() == Reference.Term.LONG_TERM ? "L" : ""))
                .collect(Collectors.joining(" "));
    }

    private static List<SliceHeader.Marking> operation(int operation, int picture, int longTerm) {
        return List.of(new SliceHeader.Marking(operation, picture, longTerm));
    }

    @Test
    void operation6OnEachFieldMakesALongTermFrameAndEvictsTheIndexOfAnother() {
        addPair(List.of(), List.of());
        addPair(operation(6, 0, 0), operation(6, 0, 0));
        assertThat(list(PictureStructure.FRAME)).isEqualTo("0 2L");
        addPair(operation(6, 0, 0), operation(6, 0, 0));
        assertThat(list(PictureStructure.BOTTOM_FIELD)).isEqualTo("1 0 5L 4L");
    }

    @Test
    void aFrameThatLosesOneFieldServesFieldsButNoFrame() {
        addPair(List.of(), List.of());
        addPair(List.of(), List.of());
        // CurrPicNum is 5, and the top field of frame 1 has PicNum 3.
        addPair(operation(1, 1, 0), List.of());
        assertThat(list(PictureStructure.FRAME)).isEqualTo("4 0");
        assertThat(list(PictureStructure.TOP_FIELD)).isEqualTo("4 5 0 3 1");
    }

    @Test
    void theFieldsOfAFrameCanBecomeLongTermInDifferentPictures() {
        addPair(List.of(), List.of());
        addPair(List.of(), operation(3, 1, 1));
        assertThat(list(PictureStructure.TOP_FIELD)).isEqualTo("2 3 0 1L");
        assertThat(list(PictureStructure.FRAME)).isEqualTo("2");
        addPair(operation(3, 3, 1), List.of());
        assertThat(list(PictureStructure.FRAME)).isEqualTo("4 2 0L");
    }
}
