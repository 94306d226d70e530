package org.mvconceal.sequences.video;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.InputFile;

/** Converts between pictures and RGB images, by BT.601, and reads and writes PNG. */
final class Images {
    /** The matrices have 16 fractional bits. */
    private static final int HALF = 1 << 15;

    private static final Matrix LIMITED = new Matrix(16, 76_309, 104_597, 25_675, 53_279, 132_201);
    private static final Matrix FULL = new Matrix(0, 65_536, 91_881, 22_553, 46_802, 116_130);

    /** The level of black, and the weights that lead to RGB. */
    private record Matrix(int black, int luma, int redCr, int greenCb, int greenCr, int blueCb) {}

    private Images() {}

    /** An RGB image in which each chroma sample covers its 2x2 luma samples. */
    static BufferedImage toImage(Picture picture, boolean fullRange) {
        Matrix matrix = fullRange ? FULL : LIMITED;
        BufferedImage image = new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_RGB);
        int[] row = new int[picture.width()];
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < row.length; x++) {
                int luma = matrix.luma * (picture.luma().get(x, y) - matrix.black) + HALF;
                int cb = picture.cb().get(x >> 1, y >> 1) - 128;
                int cr = picture.cr().get(x >> 1, y >> 1) - 128;
                row[x] = level(luma + matrix.redCr * cr) << 16
                        | level(luma - matrix.greenCb * cb - matrix.greenCr * cr) << 8
                        | level(luma + matrix.blueCb * cb);
            }
            image.getRaster().setDataElements(0, y, row.length, 1, row);
        }
        return image;
    }

    /** The image in limited range, without its transparency, and without its last row or column where that is odd. */
    static Picture toPicture(BufferedImage image) {
        Picture picture = Picture.allocate(image.getWidth() & ~1, image.getHeight() & ~1);
        for (int y = 0; y < picture.height(); y += 2) {
            int[][] rows = {row(image, y), row(image, y + 1)};
            for (int x = 0; x < picture.width(); x += 2) {
                int cb = 0;
                int cr = 0;
                for (int i = 0; i < 4; i++) {
                    int rgb = rows[i >> 1][x + (i & 1)];
                    int r = rgb >> 16 & 0xFF;
                    int g = rgb >> 8 & 0xFF;
                    int b = rgb & 0xFF;
                    picture.luma()
                            .set(x + (i & 1), y + (i >> 1), 16 + (16_829 * r + 33_039 * g + 6416 * b + HALF >> 16));
                    cb += 28_784 * b - 9714 * r - 19_070 * g + HALF;
                    cr += 28_784 * r - 24_103 * g - 4681 * b + HALF;
                }
                picture.cb().set(x >> 1, y >> 1, 128 + (cb >> 18));
                picture.cr().set(x >> 1, y >> 1, 128 + (cr >> 18));
            }
        }
        return picture;
    }

    /** The bytes of a PNG file. */
    static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads an image file, after checking the size that it claims against the limits. */
    static BufferedImage read(Path file) {
        try (InputStream bytes = InputFile.open(file);
                ImageInputStream in = new MemoryCacheImageInputStream(bytes)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new InputException(file + ": is not a PNG picture");
            }
            ImageReader reader = readers.next();
            reader.setInput(in, true, true);
            PictureSize.checked(reader.getWidth(0), reader.getHeight(0), file);
            return reader.read(0);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(file + ": the picture is damaged or cut short", e);
        }
    }

    private static int[] row(BufferedImage image, int y) {
        int width = image.getWidth();
        ColorModel model = image.getColorModel();
        if (!(model instanceof ComponentColorModel) || model.getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
            return image.getRGB(0, y, width, 1, null, 0, width);
        }
        // getRGB would take the stored grey levels for linear light, and brighten them.
        int[] row = image.getRaster().getSamples(0, y, width, 1, 0, new int[width]);
        int white = (1 << model.getComponentSize(0)) - 1;
        for (int x = 0; x < width; x++) {
            row[x] = (row[x] * 255 + white / 2) / white * 0x010101;
        }
        return row;
    }

    private static int level(int fixedPoint) {
        return Math.max(0, Math.min(255, fixedPoint >> 16));
    }
}
