package org.mvconceal.masks;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A PNG or PBM picture cut down to one bit per pixel, in raster order. */
record Bitmap(int width, int height, BitSet marked) {
    private static final long MOST_PIXELS = 8192L * 4608;
    private static final int TRANSPARENT = -1;
    private static final int WHITE = 0xFFFF;
    private static final Pattern PBM_HEADER =
            Pattern.compile("P([14])(?:\\s|#[^\\r\\n]*+)++(\\d{1,9})(?:\\s|#[^\\r\\n]*+)++(\\d{1,9})\\s");

    static boolean isPng(byte[] content) {
        return content.length > 3 && content[0] == (byte) 0x89 && content[1] == 'P' && content[2] == 'N';
    }

    static boolean isPbm(byte[] content) {
        return content.length > 2
                && content[0] == 'P'
                && (content[1] == '1' || content[1] == '4')
                && Character.isWhitespace(content[2]);
    }

    /** Marks the light pixels, or the dark ones. */
    static Bitmap read(String file, byte[] content, boolean light) {
        return isPng(content) ? threshold(decodePng(file, content), light) : readPbm(file, content, light);
    }

    private static void checkSize(String file, int width, int height) {
        if (width < 1 || height < 1 || (long) width * height > MOST_PIXELS) {
            throw new LossException(file + " is " + width + "x" + height + "; a mask is from 1x1 to 8192x4608");
        }
    }

    private static Bitmap readPbm(String file, byte[] content, boolean light) {
        String text = new String(content, StandardCharsets.ISO_8859_1);
        Matcher header = PBM_HEADER.matcher(text);
        if (!header.lookingAt()) {
            throw new LossException(file + " has no PNG or PBM header");
        }
        int width = Integer.parseInt(header.group(2));
        int height = Integer.parseInt(header.group(3));
        checkSize(file, width, height);
        boolean plain = header.group(1).equals("1");
        String body = text.substring(header.end());
        if (plain) {
            body = body.replaceAll("#[^\\r\\n]*|\\s", "");
        }
        int stride = plain ? width : (width + 7) / 8;
        if (plain ? body.length() != stride * height || !body.matches("[01]*") : body.length() < stride * height) {
            throw new LossException(file + " does not hold the " + width + "x" + height + " bits of its header");
        }
        BitSet marked = new BitSet();
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int bit = plain ? body.charAt(y * stride + x) : body.charAt(y * stride + x / 8) >> 7 - x % 8;
                boolean black = (bit & 1) == 1;
                marked.set(y * width + x, black != light);
            }
        }
        return new Bitmap(width, height, marked);
    }

    private static BufferedImage decodePng(String file, byte[] content) {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
            reader.setInput(in, true, true);
            checkSize(file, reader.getWidth(0), reader.getHeight(0));
            return reader.read(0);
        } catch (LossException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new LossException(file + " is a damaged PNG: " + e.getMessage(), e);
        } finally {
            reader.dispose();
        }
    }

    /** Cuts midway between the darkest and the lightest pixel, so that labels 0 and 1 work as 0 and 255 do. */
    private static Bitmap threshold(BufferedImage image, boolean light) {
        int width = image.getWidth();
        int[] levels = new int[width * image.getHeight()];
        int darkest = WHITE;
        int lightest = 0;
        for (int i = 0; i < levels.length; i++) {
            levels[i] = level(image, i % width, i / width);
            if (levels[i] != TRANSPARENT) {
                darkest = Math.min(darkest, levels[i]);
                lightest = Math.max(lightest, levels[i]);
            }
        }
        int middle = darkest == lightest ? WHITE / 2 : (darkest + lightest) / 2;
        BitSet marked = new BitSet();
        for (int i = 0; i < levels.length; i++) {
            marked.set(i, levels[i] != TRANSPARENT && levels[i] > middle == light);
        }
        return new Bitmap(width, image.getHeight(), marked);
    }

    /** A pixel's brightness in 16 bits. Grey is read as stored, because getRGB would bend it by a gamma curve. */
    private static int level(BufferedImage image, int x, int y) {
        int argb = image.getRGB(x, y);
        if (argb >>> 24 < 128) {
            return TRANSPARENT;
        }
        if (image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
            long full = (1L << image.getColorModel().getComponentSize(0)) - 1;
            return (int) (image.getRaster().getSample(x, y, 0) * (long) WHITE / full);
        }
        return 77 * (argb >> 16 & 0xFF) + 151 * (argb >> 8 & 0xFF) + 29 * (argb & 0xFF);
    }
}
