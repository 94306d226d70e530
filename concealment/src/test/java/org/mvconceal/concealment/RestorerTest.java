package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.conceal.PictureWindow;
import org.mvconceal.core.conceal.RestorationMethod;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.text.Spec;

/** The second stage as the author of one meets it. */
class RestorerTest {
    private final List<List<Integer>> windows = new ArrayList<>();

    /** Paints each due picture with its place in the window. */
    private DecoderOptions painter(int window, int step) {
        return new DecoderOptions()
                .concealment(Methods.load()
                        .with(new RestorationMethod() {
                            @Override
                            public String name() {
                                return "paint";
                            }

                            @Override
                            public String description() {
                                return "";
                            }

                            @Override
                            public Restorer createRestorer(Spec spec) {
                                return new Restorer() {
                                    @Override
                                    public int window() {
                                        return window;
                                    }

                                    @Override
                                    public int step() {
                                        return step;
                                    }

                                    @Override
                                    public void restore(PictureWindow pictures) {
                                        windows.add(List.of(pictures.pictures().size(), pictures.due()));
                                        pictures.inParallel(pictures.due(), i -> {
                                            Picture decoded =
                                                    pictures.pictures().get(i).samples();
                                            Picture painted = Picture.allocate(decoded.width(), decoded.height());
                                            painted.fillGrey(0, 0, decoded.width(), decoded.height(), i);
                                            pictures.replace(pictures.pictures().get(i), painted);
                                        });
                                    }
                                };
                            }
                        })
                        .parse("paint"));
    }

    private static List<Packet> stream(int views, int frames) {
        return LossyDecodes.packets(Encoder.encode(
                new EncoderSettings()
                        .layout(Geometries.load().layout("line", views))
                        .gop(Gop.ippp()),
                LossyDecodes.clip(views, frames, 0)));
    }

    @Test
    void theWindowSlidesOverInstantsAndAllOfTheLastIsDue() {
        List<OutputPicture> pictures =
                LossyDecodes.decode(stream(2, 7), painter(4, 2).threads(3));
        assertThat(windows).containsExactly(List.of(8, 4), List.of(8, 4), List.of(6, 6));
        assertThat(pictures.stream().map(picture -> picture.picture().luma().get(5, 5)))
                .containsExactly(0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 4, 5);
        assertThat(pictures.stream().map(OutputPicture::frame)).isSorted();
    }

    @Test
    void aChangeOfSizeEndsAWindow() {
        List<Picture> small = LossyDecodes.clip(1, 2, 0).get(0).stream()
                .map(picture -> picture.crop(0, 0, 48, 32))
                .toList();
        List<Packet> second =
                LossyDecodes.packets(Encoder.encode(new EncoderSettings().gop(Gop.ippp()), List.of(small)));
        byte[] joined = LossyDecodes.stream(
                Stream.concat(stream(1, 3).stream(), second.stream()).toList());
        assertThat(LossyDecodes.decode(LossyDecodes.packets(joined), painter(8, 4)))
                .hasSize(5);
        assertThat(windows).containsExactly(List.of(3, 3), List.of(2, 2));
    }

    @Test
    void aStepBeyondTheWindowIsRefused() {
        assertThatThrownBy(() -> LossyDecodes.decode(stream(1, 1), painter(2, 3)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("step");
    }
}
