package org.mvconceal.concealment.restore;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.Interpolator;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Plane;

/** Compares the two predictions of each received block that has two from one view, along their coded vectors. */
final class PredictionLink extends PictureLink {
    private static final float TRUST = 1.2f;

    private final Set<WindowPicture> references = new LinkedHashSet<>();

    PredictionLink(DecodedPicture picture, Function<@Nullable PictureId, @Nullable WindowPicture> pictures) {
        super(TRUST);
        for (int y = 0; y < 16 * picture.heightMbs(); y += 8) {
            for (int x = 0; x < 16 * picture.widthMbs(); x += 8) {
                WindowPicture first = pictures.apply(picture.target(0, x, y));
                WindowPicture second = pictures.apply(picture.target(1, x, y));
                if (first != null
                        && second != null
                        && first.track().view() == second.track().view()
                        && picture.statusAt(x, y) == MacroblockStatus.RECEIVED
                        && add(
                                new Prediction(first, x, y, 8, picture.vector(0, x, y), 1),
                                new Prediction(second, x, y, 8, picture.vector(1, x, y), -1))) {
                    Collections.addAll(references, first, second);
                }
            }
        }
    }

    @Override
    List<WindowPicture> pictures() {
        return List.copyOf(references);
    }

    @Override
    Differences differences(int component) {
        Interpolator interpolator = new Interpolator();
        byte[][] blocks = new byte[2][8 * 8 + 8];
        return (first, second, out) -> {
            fetch(interpolator, first, component, blocks[0]);
            fetch(interpolator, second, component, blocks[1]);
            for (int i = 0; i < out.length; i++) {
                out[i] = (blocks[0][i] & 0xFF) - (blocks[1][i] & 0xFF);
            }
        };
    }

    private static void fetch(Interpolator interpolator, Prediction block, int component, byte[] out) {
        Plane plane = block.reference().corrected().plane(component);
        int qx = 4 * block.x() + Mv.x(block.mv());
        int qy = 4 * block.y() + Mv.y(block.mv());
        if (component == 0) {
            interpolator.luma(plane, qx, qy, 8, 8, out, 0, 8);
        } else {
            interpolator.chroma(plane, qx, qy, 4, 4, out, 0, 8);
        }
    }
}
