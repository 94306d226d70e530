package org.mvconceal.sequences.video;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.Values;

/** YUV4MPEG2 with 8-bit 4:2:0 pictures of any chroma siting, or monochrome ones. */
final class Y4mReader {
    static final String SIGNATURE = "YUV4MPEG2";
    static final String FRAME = "FRAME";

    private static final int MAX_LINE = 4096;
    private static final Pattern RATE = Pattern.compile("([1-9][0-9]{0,8}):([1-9][0-9]{0,8})");
    private static final Pattern DEEP = Pattern.compile("(?:4[0-9]{2}p|mono)(9|1[0-6])");

    private final InputStream in;
    private final String name;
    private final PictureSize stored;
    private final FrameRate rate;
    private final PlanarFrame frame;
    private int pictures;

    private Y4mReader(InputStream in, Path file) throws IOException {
        this.in = in;
        name = InputFile.name(file);
        Map<Character, String> tags = new HashMap<>();
        for (String word : line(in).substring(SIGNATURE.length()).split("\\s+", -1)) {
            if (!word.isEmpty()) {
                tags.put(word.charAt(0), word.substring(1));
            }
        }
        stored = PictureSize.checked(side("width", tags.get('W')), side("height", tags.get('H')), name);
        Matcher fraction = RATE.matcher(tags.getOrDefault('F', ""));
        rate = fraction.matches()
                ? new FrameRate(Integer.parseInt(fraction.group(1)), Integer.parseInt(fraction.group(2)))
                : FrameRate.DEFAULT;
        frame = new PlanarFrame(name, stored, isMono(tags.getOrDefault('C', "420")));
    }

    static VideoReader open(InputStream in, Path file) throws IOException {
        Y4mReader y4m = new Y4mReader(in, file);
        OptionalInt frameCount =
                InputFile.isSeekable(file) ? OptionalInt.of(y4m.countFrames(file)) : OptionalInt.empty();
        List<String> warnings = VideoFiles.oddSizeWarning(y4m.name, y4m.stored);
        return new PlanarReader(in, y4m.stored.even(), frameCount, y4m.rate, warnings, y4m::read);
    }

    private int side(String what, @Nullable String text) {
        if (text == null) {
            throw error("its Y4M header gives no " + what);
        }
        return Values.integer("the Y4M " + what, text, 1, Integer.MAX_VALUE, this::error);
    }

    private boolean isMono(String tag) {
        String format = tag.toLowerCase(Locale.ROOT);
        Matcher deep = DEEP.matcher(format);
        if (deep.matches()) {
            throw error("holds " + deep.group(1) + "-bit samples; convert it to 8-bit 4:2:0");
        }
        if (!format.startsWith("420") && !format.equals("mono")) {
            throw error("has the chroma format " + Spelling.quote(tag) + "; convert it to 8-bit 4:2:0");
        }
        return format.equals("mono");
    }

    /** Walks the frame headers, whose lengths vary with their parameters. */
    private int countFrames(Path file) throws IOException {
        try (InputStream scan = Files.newInputStream(file)) {
            line(scan);
            int count = 0;
            for (; startsFrame(scan, count); count++) {
                long body = frame.bytes() - 1L;
                if (scan.skip(body) < body || scan.read() < 0) {
                    throw frame.cutShort(count);
                }
            }
            if (count == 0) {
                throw error("holds no pictures");
            }
            return count;
        }
    }

    private boolean startsFrame(InputStream source, int picture) throws IOException {
        int first = source.read();
        while (first == '\n') {
            first = source.read();
        }
        if (first >= 0 && (first != FRAME.charAt(0) || !line(source).startsWith(FRAME.substring(1)))) {
            throw error("picture " + picture + " does not start with FRAME; the file is damaged, or is not " + stored);
        }
        return first >= 0;
    }

    private String line(InputStream source) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = source.read(); c != '\n'; c = source.read()) {
            if (c < 0 || line.length() == MAX_LINE) {
                throw error("a Y4M header line has no end; the file is cut short or damaged");
            }
            line.append((char) c);
        }
        return line.toString();
    }

    private InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }

    private boolean read(Picture target) throws IOException {
        if (!startsFrame(in, pictures)) {
            return false;
        }
        if (!frame.read(in, target)) {
            throw frame.cutShort(pictures);
        }
        pictures++;
        return true;
    }
}
