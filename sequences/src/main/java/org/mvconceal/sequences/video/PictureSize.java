package org.mvconceal.sequences.video;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.Spelling;

/** A picture's width and height in luma samples. */
public record PictureSize(int width, int height) {
    private static final int MAX_SIDE = 16_384;
    /** The largest frame of H.264's highest level, 139,264 macroblocks. */
    private static final int MAX_SAMPLES = 8192 * 4352;

    private static final Map<String, PictureSize> NAMED = new TreeMap<>(Map.of(
            "sqcif", new PictureSize(128, 96),
            "qcif", new PictureSize(176, 144),
            "cif", new PictureSize(352, 288),
            "4cif", new PictureSize(704, 576),
            "qvga", new PictureSize(320, 240),
            "vga", new PictureSize(640, 480),
            "xga", new PictureSize(1024, 768),
            "720p", new PictureSize(1280, 720),
            "1080p", new PictureSize(1920, 1080),
            "2160p", new PictureSize(3840, 2160)));
    private static final Pattern TYPED = Pattern.compile("([0-9]{1,9})\\s*[x*\u00D7]\\s*([0-9]{1,9})");
    private static final Pattern NUMBERS_IN_NAME = Pattern.compile("(?<![0-9])([0-9]{2,5})[x\u00D7]([0-9]{2,5})");
    private static final Pattern WORD_IN_NAME =
            Pattern.compile("(?<![a-z0-9])(" + String.join("|", NAMED.keySet()) + ")(?![a-z])");

    /** Refuses an empty size, and one past the limits. */
    public PictureSize {
        check(width, height, "");
    }

    public static PictureSize of(Picture picture) {
        return new PictureSize(picture.width(), picture.height());
    }

    /** Reads {@code 640x480}, or a name such as {@code cif}. */
    public static PictureSize parse(String text) {
        String folded = Spelling.fold(text);
        Matcher numbers = TYPED.matcher(folded);
        if (numbers.matches()) {
            return new PictureSize(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
        }
        PictureSize named = NAMED.get(folded);
        if (named == null) {
            throw new InputException(Spelling.quote(text) + " is not a picture size; write 640x480, cif or the like");
        }
        return named;
    }

    /** The size that a file's name gives, as in {@code ballroom_640x480.yuv} or {@code foreman_cif.yuv}. */
    public static Optional<PictureSize> inName(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        Matcher numbers = NUMBERS_IN_NAME.matcher(name);
        if (numbers.find()) {
            return Optional.of(checked(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)), file));
        }
        Matcher word = WORD_IN_NAME.matcher(name);
        return word.find() ? Optional.ofNullable(NAMED.get(word.group(1))) : Optional.empty();
    }

    static PictureSize checked(int width, int height, Object file) {
        check(width, height, file + ": ");
        return new PictureSize(width, height);
    }

    private static void check(int width, int height, String where) {
        if (width < 2 || height < 2 || Math.max(width, height) > MAX_SIDE || width * height > MAX_SAMPLES) {
            throw new InputException(where + "the picture size " + width + "x" + height
                    + " is outside the limits: 2 to 16384 samples a side, and the area of 8192x4352");
        }
    }

    static List<PictureSize> customary() {
        return List.copyOf(NAMED.values());
    }

    /** The bytes of an 8-bit 4:2:0 picture of this size. */
    int bytes() {
        return width * height + 2 * ((width + 1) / 2) * ((height + 1) / 2);
    }

    /** Without the last column or row where it is odd. */
    PictureSize even() {
        return new PictureSize(width & ~1, height & ~1);
    }

    @Override
    public String toString() {
        return width + "x" + height;
    }
}
