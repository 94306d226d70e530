package org.mvconceal.sequences.video;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;

/** A series of PNG files of one size, a picture each. */
final class PngReader implements VideoReader {
    private final List<Path> files;
    private final PictureSize stored;
    private int next;

    PngReader(List<Path> files) {
        this.files = files;
        stored = sizeOf(Images.read(files.get(0)));
    }

    /** The pictures in a directory, or those that match a pattern, in natural order. */
    static List<Path> list(Path name) {
        if (!Files.isDirectory(name)) {
            return NumberedFiles.matches(name);
        }
        List<Path> files = NumberedFiles.list(name, file -> file.matches("(?is)[^.].*\\.png"));
        if (files.isEmpty()) {
            throw new InputException(name + ": is a directory without PNG pictures");
        }
        return files;
    }

    private static PictureSize sizeOf(BufferedImage image) {
        return new PictureSize(image.getWidth(), image.getHeight());
    }

    @Override
    public PictureSize size() {
        return stored.even();
    }

    @Override
    public OptionalInt frameCount() {
        return OptionalInt.of(files.size());
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(VideoFiles.oddSizeWarning(files.get(0), stored));
        for (int i = 1; i < files.size(); i++) {
            if (NumberedFiles.lastNumber(files.get(i)) != NumberedFiles.lastNumber(files.get(i - 1)) + 1) {
                warnings.add(files.get(i) + ": is read right after "
                        + files.get(i - 1).getFileName() + ", though their numbers do not follow on");
                break;
            }
        }
        return warnings;
    }

    @Override
    public boolean read(Picture target) {
        if (next == files.size()) {
            return false;
        }
        Path file = files.get(next++);
        BufferedImage image = Images.read(file);
        if (!sizeOf(image).equals(stored)) {
            throw new InputException(file + ": is " + sizeOf(image) + ", but the pictures before it are " + stored);
        }
        PlanarFrame.requireSize(target, size());
        target.paste(Images.toPicture(image), 0, 0);
        return true;
    }

    @Override
    public void close() {}
}
