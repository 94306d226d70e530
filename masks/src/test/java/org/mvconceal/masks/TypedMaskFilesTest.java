package org.mvconceal.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.masks.PictureMask.Colour;
import org.mvconceal.masks.RandomMask.Pattern;
import org.mvconceal.masks.internal.RateText;

class TypedMaskFilesTest {
    private static final Grid GRID = new Grid(3, 2);
    private static final Site SITE = new Site(1, 5, 5);

    @ParameterizedTest
    @ValueSource(strings = {"22.5%", "22,5%", "0.225", " 22.5 % ", "2.25e-1", ",225"})
    void ratesAreReadAsPeopleWriteThem(String text) {
        assertThat(RateText.parse(text)).isEqualTo(0.225);
    }

    @Test
    void doubtfulRatesAndRangesAreQuestioned() {
        assertThatThrownBy(() -> RateText.parse("22")).hasMessageContaining("mean 22%?");
        assertThatThrownBy(() -> RateText.parse("1")).hasMessageContaining("mean 1%?");
        assertThatThrownBy(() -> RateText.parse("120%")).hasMessageContaining("above 100%");
        assertThatThrownBy(() -> RateText.parse("-3%")).hasMessageContaining("not a rate");
        assertThatThrownBy(() -> Ranges.parse("5-1")).hasMessageContaining("backwards");
        assertThatThrownBy(() -> Ranges.parse("1-").list(100)).hasMessageContaining("more than 100");
        assertThat(Ranges.parse("7, 1-3,2").list(10)).containsExactly(7, 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00101",
                "\uFEFF00101\r\n",
                "0\n0\n1\n\n0\n1\n",
                "0;0;1;0;1;",
                "0E+00 0E+00 1E+00 0.0 1.0",
                "Lost\r\n0\r\n0\r\n1\r\n0\r\n1",
                "# 10 of 11\n001 # 1\n01",
                "Trace 1\n\"00101\"",
                "0.0\n0.0\n1.0\n0.0\n1.0",
                "FALSE\nFALSE\nTRUE\nFALSE\nTRUE"
            })
    void aResavedTraceLosesTheSamePacketsAndRepeats(String text) {
        Channel channel = Trace.parse("t", text).open(1);
        assertThat(IntStream.range(0, 10).filter(i -> channel.drops(SITE))).containsExactly(2, 4, 7, 9);
    }

    @Test
    void aTraceWithAColumnOfWordsIsRefusedForThem() {
        assertThatThrownBy(() -> Trace.parse("t", "lost,note\n0,fine\n1,late")).hasMessageContaining("words beside");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "0012",
                "1.0011E+99",
                "n,lost\n0,0\n1,1",
                "0101\noops\n01",
                "0,0\n1,0",
                "0O10",
                "NaN\n0\n1",
                "0\n#N/A\n1"
            })
    void aTraceThatCouldBeMisreadIsRefused(String text) {
        assertThatThrownBy(() -> Trace.parse("t.txt", text))
                .isInstanceOf(LossException.class)
                .hasMessageStartingWith("t.txt");
    }

    @Test
    void aTraceCanStartElsewhere() {
        Trace trace = Trace.parse("t", "0001");
        assertThat(trace.startingAt(7).open(1).drops(SITE)).isTrue();
        assertThat(IntStream.range(0, 400)
                        .filter(seed -> trace.startingAtRandom().open(seed).drops(SITE)))
                .hasSizeBetween(70, 130);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,5,2,0\n1,5,0,1",
                "\uFEFFView;Frame;X;Y\r\n1;5;2;0\r\n;;;\r\n1;5;0;1\r\n",
                "My mask, take 2\nview,frame,x,y\n# c\n1, 5, 2, 0\n\n\"1\",\"5\",\"0\",\"1\"",
                "sep=;\n1;5;2,0;0\n1;5;0;1",
                "y\tx\tframe\tview\tnote\n0\t2\t5\t1\tedge\n1\t0\t5\t1",
                ",view,frame,mb_x,mb_y\n0,1,5,2.0,0\n1,1,5,0,1",
                "1  5 2 0\n1 5 0 1"
            })
    void aResavedTableLosesTheSameMacroblocks(String text) {
        assertThat(CsvMask.parse("m", text).lost(1, SITE, GRID).stream()).containsExactly(2, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "1,5,2",
                "#REF!,5,2,0\n1,5,0,1",
                "l,5,2,0\n1,5,0,1",
                "1,5,32,16",
                "frame,x,y\n5,2,0",
                "1,5,-1,0",
                "0,1,5,2,0",
                "1,5,\"2,0",
                "1,5,1.5,0"
            })
    void aTableThatCouldBeMisreadIsRefused(String text) {
        assertThatThrownBy(() -> CsvMask.parse("m.csv", text).lost(1, SITE, GRID))
                .isInstanceOf(LossException.class)
                .hasMessageStartingWith("m.csv");
    }

    @Test
    void aWrittenTableReadsBack() throws IOException {
        BitSet lost = new RandomMask(0.5, Pattern.RANDOM, false).lost(3, SITE, GRID);
        StringBuilder text = new StringBuilder(CsvMask.HEADER + "\n");
        CsvMask.write(text, SITE, GRID, lost);
        assertThat(CsvMask.parse("m", text.toString()).lost(1, SITE, GRID)).isEqualTo(lost);
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_BYTE_BINARY,
                BufferedImage.TYPE_BYTE_GRAY,
                BufferedImage.TYPE_USHORT_GRAY,
                BufferedImage.TYPE_BYTE_INDEXED,
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_ARGB
            })
    void whiteIsLostInEveryPngColourTypeAtBothResolutions(int type) throws IOException {
        for (int scale : new int[] {1, 16}) {
            BufferedImage image = new BufferedImage(3 * scale, 2 * scale, type);
            for (int i = 0; i < scale * scale; i++) {
                image.setRGB(scale + i % scale, scale + i / scale, -1);
            }
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(image, "png", png);
            assertThat(PictureMask.read("m", png.toByteArray(), Colour.WHITE).lost(1, SITE, GRID).stream())
                    .containsExactly(4);
        }
    }

    @Test
    void bothPbmFormsAreReadInEitherPolarity() {
        byte[] plain = "P1\r\n# c\r\n3 2\r\n1 0 0\r\n001\r\n".getBytes(StandardCharsets.US_ASCII);
        byte[] raw = {'P', '4', '\n', '3', ' ', '2', '\n', (byte) 0x80, 0x20};
        assertThat(PictureMask.read("m", plain, Colour.BLACK).lost(1, SITE, GRID).stream())
                .containsExactly(0, 5);
        assertThat(PictureMask.read("m", raw, Colour.WHITE).lost(1, SITE, GRID).stream())
                .containsExactly(1, 2, 3, 4);
        assertThatThrownBy(() -> PictureMask.read("m", raw, Colour.WHITE).lost(1, SITE, new Grid(11, 9)))
                .hasMessageContaining("11x9 (macroblocks) or 176x144");
    }
}
