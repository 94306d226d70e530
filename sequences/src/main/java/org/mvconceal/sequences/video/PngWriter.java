package org.mvconceal.sequences.video;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.userio.OutputFile;

/** A PNG file per picture, numbered from 0. */
final class PngWriter implements VideoWriter {
    private final Path pattern;
    private final List<Path> inputs;
    private final boolean fullRange;
    private int pictures;

    PngWriter(Path name, boolean fullRange, Collection<Path> inputs) {
        pattern = NumberedFiles.isPattern(name) ? name : VideoFiles.withSuffix(name, "_%04d");
        this.fullRange = fullRange;
        this.inputs = List.copyOf(inputs);
    }

    @Override
    public void write(Picture picture) {
        Path file = NumberedFiles.fill(pattern, pictures++);
        OutputFile.requireNotInput(file, inputs);
        OutputFile.write(file, Images.png(Images.toImage(picture, fullRange)));
    }

    @Override
    public void commit() {}

    @Override
    public void close() {}
}
