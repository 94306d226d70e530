package org.mvconceal.sequences.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.OutputFile;

/** The names of video files: patterns that stand for several views, and the file of each view. */
public final class VideoFiles {
    private static final int SIGNATURE_BYTES = 12;

    private VideoFiles() {}

    /**
     * One name per view: each pattern such as {@code cam_%d.yuv} or {@code cam%d/%04d.png} is replaced by its matches
     * in numerical order. The last number in the name of a PNG file counts pictures, not views, and stays.
     */
    public static List<Path> views(List<Path> names) {
        List<Path> views = new ArrayList<>();
        for (Path name : names) {
            boolean countsPictures = hasExtension(name, ".png") && NumberedFiles.isPattern(name.getFileName());
            if (Files.exists(name) || NumberedFiles.placeholders(name) <= (countsPictures ? 1 : 0)) {
                views.add(name);
            } else {
                views.addAll(NumberedFiles.matches(name));
            }
        }
        return views;
    }

    /**
     * Where one of several views goes: {@code out.yuv} becomes {@code out_2.yuv}, and {@code cam%d.yuv} becomes
     * {@code cam2.yuv}. A device, such as {@code /dev/null}, keeps its name.
     */
    public static Path ofView(Path name, int viewId) {
        if (OutputFile.isDevice(name)) {
            return name;
        }
        boolean countsViews = NumberedFiles.placeholders(name) > (hasExtension(name, ".png") ? 1 : 0);
        return countsViews ? NumberedFiles.fill(name, viewId) : withSuffix(name, "_" + viewId);
    }

    /** The files that reading this name reads, so that outputs can be checked against them. */
    public static List<Path> filesOf(Path name) {
        return isPngSeries(name) ? PngReader.list(name) : List.of(name);
    }

    static Path withSuffix(Path file, String suffix) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return file.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot));
    }

    static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static boolean isPngSeries(Path name) {
        return Files.isDirectory(name)
                || (hasExtension(name, ".png") && NumberedFiles.isPattern(name) && !Files.exists(name));
    }

    static VideoReader open(Path file, @Nullable PictureSize size) throws IOException {
        if (isPngSeries(file)) {
            return withSize(new PngReader(PngReader.list(file)), size, file);
        }
        InputStream in = new BufferedInputStream(InputFile.open(file));
        try {
            in.mark(SIGNATURE_BYTES);
            String signature = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
            in.reset();
            if (signature.startsWith("\u0089PNG")) {
                in.close();
                return withSize(new PngReader(List.of(file)), size, file);
            }
            if (signature.startsWith(Y4mReader.SIGNATURE)) {
                return withSize(Y4mReader.open(in, file), size, file);
            }
            requireRaw(file, signature);
            return YuvReader.open(in, file, size);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private static void requireRaw(Path file, String signature) {
        String problem = null;
        if (signature.isEmpty()) {
            problem = "is empty";
        } else if (hasExtension(file, ".y4m") || hasExtension(file, ".png")) {
            problem = "lacks the header that its extension promises; name raw video .yuv";
        } else if (signature.startsWith("ftyp", 4)
                || signature.startsWith("\u001AE\u00DF\u00A3")
                || signature.startsWith("AVI ", 8)
                || (!hasExtension(file, ".yuv") && signature.matches("(?s)(\\x00{2,3}\\x01|\\xFF\\xD8\\xFF).*"))) {
            problem = "is compressed, not raw video; decode it to Y4M or YUV first";
        }
        if (problem != null) {
            throw new InputException(InputFile.name(file) + ": " + problem);
        }
    }

    private static VideoReader withSize(VideoReader reader, @Nullable PictureSize size, Path file) {
        if (size != null && !size.even().equals(reader.size())) {
            throw new InputException(InputFile.name(file) + ": its pictures are " + reader.size() + ", not " + size);
        }
        return reader;
    }

    static List<String> oddSizeWarning(Object file, PictureSize stored) {
        return stored.equals(stored.even())
                ? List.of()
                : List.of(file + ": the odd size " + stored + " is cropped to " + stored.even());
    }
}
