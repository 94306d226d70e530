package org.mvconceal.concealment.bypass;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.concealment.Pan;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.quality.SquaredError;

class BypassTest {
    private static final Pan IBBP = new Pan(Gop.ibbp(2), 16, 1);
    private static final Pan RESILIENT = new Pan(Gop.resilient(2), 16, 1);

    private static double worstExcept(Pan pan, String method, int lost) {
        List<OutputPicture> out = pan.decode(method, 1, lost);
        return pan.worst(out.stream().filter(picture -> picture.frame() != lost).toList());
    }

    @Test
    void bmpDecodesTheNextPictureWhateverIsShownForTheLostOne() {
        Pan pan = new Pan(Gop.ippp(), 7, 1);
        assertThat(pan.psnr(pan.decode("bmp:show=copy", 1, 3).get(3))).isLessThan(25);
        assertThat(worstExcept(pan, "bmp:show=copy", 3)).isGreaterThan(35);
    }

    @ParameterizedTest
    @ValueSource(strings = {"isolate:show=copy", "isolate:show=copy:substitute=listed", "isolate:show=copy:drop=false"})
    void noPictureUsesALostPPicture(String method) {
        assertThat(worstExcept(IBBP, method, 6)).isGreaterThan(35);
        assertThat(worstExcept(RESILIENT, method, 6)).isGreaterThan(35);
    }

    @Test
    void anInsignificantBPictureIsCopied() {
        List<OutputPicture> out = RESILIENT.decode("isolate", 1, 7);
        assertThat(SquaredError.of(
                        out.get(7).picture().luma(), out.get(6).picture().luma()))
                .isZero();
        assertThat(worstExcept(RESILIENT, "isolate", 7)).isGreaterThan(35);
    }

    @Test
    void aSignificantBPictureIsProjected() {
        assertThat(worstExcept(RESILIENT, "frame-copy", 5)).isLessThan(25);
        assertThat(RESILIENT.worst(RESILIENT.decode("isolate", 1, 5))).isGreaterThan(35);
    }
}
