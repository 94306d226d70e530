package org.mvconceal.sequences.internal.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;

/**
 * A seeded 3-D scene filmed through a rig at 25 pictures a second. Each camera has a gain and sensor noise of its own.
 * Pictures may be rendered in any order and from any thread, and are the same on every machine.
 */
public final class Scene {
    public static final int PICTURES_PER_SECOND = 25;

    private static final double NOISE_DEVIATION = 1.1;
    private static final double GAIN_SPREAD = 0.03;

    private final Noise sensors;
    private final Square set;
    private final Rig rig;
    private final int width;
    private final int height;

    public Scene(long seed, Rig rig, int width, int height) {
        if (width < 2 || height < 2 || width % 2 != 0 || height % 2 != 0) {
            throw new InputException(width + "x" + height + " is not an even picture size");
        }
        Noise noise = new Noise(seed);
        sensors = noise.fork(0);
        set = new Square(noise.fork(1));
        this.rig = rig;
        this.width = width;
        this.height = height;
    }

    /** The first frames of every camera, in the rig's order. */
    public List<List<Picture>> film(int frames) {
        return IntStream.range(0, rig.cameras().size())
                .mapToObj(camera -> IntStream.range(0, frames)
                        .mapToObj(frame -> render(camera, frame))
                        .toList())
                .toList();
    }

    /** What the camera with that index in the rig records, in BT.601 studio range. */
    public Picture render(int camera, int frame) {
        double seconds = (double) frame / PICTURES_PER_SECOND;
        int[] colours = new Tracer(set, rig.cameras().get(camera), seconds, width, height).trace();
        double gain = 1 + GAIN_SPREAD * (2 * sensors.uniform(camera, 0) - 1);
        Noise noise = sensors.fork(camera).fork(frame);
        Picture picture = Picture.allocate(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double level = gain * weigh(colours[y * width + x], 0.2568, 0.5041, 0.0979);
                picture.luma().set(x, y, Rgb.clip(16 + level + NOISE_DEVIATION * noise.normal(x, y)));
            }
        }
        for (int y = 0; y < height / 2; y++) {
            for (int x = 0; x < width / 2; x++) {
                int at = 2 * (y * width + x);
                int mean = Rgb.mix(
                        Rgb.mix(colours[at], colours[at + 1], 0.5),
                        Rgb.mix(colours[at + width], colours[at + width + 1], 0.5),
                        0.5);
                double cb = gain * weigh(mean, -0.1482, -0.2910, 0.4392);
                double cr = gain * weigh(mean, 0.4392, -0.3678, -0.0714);
                picture.cb().set(x, y, Rgb.clip(128 + cb + NOISE_DEVIATION / 2 * noise.normal(x, height + y)));
                picture.cr().set(x, y, Rgb.clip(128 + cr + NOISE_DEVIATION / 2 * noise.normal(width + x, y)));
            }
        }
        return picture;
    }

    private static double weigh(int colour, double red, double green, double blue) {
        return (colour >> 16) * red + (colour >> 8 & 255) * green + (colour & 255) * blue;
    }
}
