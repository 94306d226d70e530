package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.TestClips;

/** Pictures that arrive whole, but predict from one that never came. */
class MissingReferenceTest {
    private static CodedVideo from(CodedVideo video, int firstPosition) {
        List<CodedVideo.Coded> pictures = new ArrayList<>(
                video.pictures().subList(firstPosition, video.pictures().size()));
        List<byte[]> sets = video.pictures().get(0).units().stream()
                .filter(unit -> !HeaderEdits.isSlice(unit))
                .toList();
        pictures.add(0, new CodedVideo.Coded(sets, -1, false));
        return new CodedVideo(pictures);
    }

    /** The frames of a late start that differ from those of the whole stream, when the two end together. */
    private static List<Integer> wrongFrames(Decoded late, CodedVideo whole) throws IOException {
        List<Long> expected = Decoded.of(whole.bare()).checksums();
        List<Long> actual = late.checksums();
        int offset = expected.size() - actual.size();
        return IntStream.range(0, actual.size())
                .filter(i -> !actual.get(i).equals(expected.get(offset + i)))
                .boxed()
                .toList();
    }

    @Test
    void afterAStartInMidGopTheyLastUntilTheNextIntraPicture() throws IOException {
        CodedVideo video =
                CodedVideo.encode(new EncoderSettings().gop(Gop.ippp().withIntraPeriod(8)), 20);

        Decoded late = Decoded.of(from(video, 3).bare());

        assertThat(late.withMissingReference()).isEqualTo(Decoded.range(0, 4)).isEqualTo(wrongFrames(late, video));
        assertThat(late.concealed()).isEmpty();
        assertThatThrownBy(() -> Decoded.strictly(from(video, 3).bare()))
                .hasMessageMatching("view 0, frame 0: .* never came");
    }

    @Test
    void afterAStartAtAnOpenGroupTheyAreItsLeadingPictures() throws Exception {
        CodedVideo video =
                CodedVideo.of(TestClips.ffmpeg("-f lavfi -i testsrc2=s=96x64 -frames:v 40 -c:v libx264 -x264-params"
                        + " open-gop=1:keyint=12:scenecut=0:bframes=3:b-adapt=0 -f h264 -"));

        Decoded late = Decoded.of(from(video, video.places().indexOf(12)).bare());

        assertThat(late.withMissingReference()).containsExactly(0, 1, 2).isEqualTo(wrongFrames(late, video));
    }

    @Test
    void aGradualRefreshEndsThem() throws Exception {
        CodedVideo video =
                CodedVideo.of(TestClips.ffmpeg("-f lavfi -i testsrc2=s=192x96 -frames:v 60 -c:v libx264 -x264-params"
                        + " intra-refresh=1:keyint=12:scenecut=0:bframes=0 -f h264 -"));

        Decoded late = Decoded.of(from(video, 5).bare());

        assertThat(late.withMissingReference())
                .containsAll(wrongFrames(late, video))
                .hasSizeBetween(10, 24);
    }

    @Test
    void picturesAfterAConcealedOneAreNotAmongThem() throws IOException {
        CodedVideo video = CodedVideo.encode(new EncoderSettings().gop(Gop.hierarchical(4)), 17);

        assertThat(Decoded.of(video.withoutFrames(frame -> frame == 8).bare()).withMissingReference())
                .isEmpty();
    }
}
