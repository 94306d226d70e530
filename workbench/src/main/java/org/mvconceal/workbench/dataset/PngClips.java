package org.mvconceal.workbench.dataset;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.masks.Grid;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.VideoWriter;
import org.mvconceal.workbench.output.LostBlocks;

/** Writes every frame of a view as video inpainting code reads it: a folder of numbered PNG files for each clip. */
final class PngClips {
    private static final String NAMES = "%05d.png";
    private static final int BLACK = 16;
    private static final int WHITE = 255;
    private static final int COLOURLESS = 128;

    private final Path root;
    private final Display display;
    private final Map<Path, VideoWriter> writers = new HashMap<>();

    PngClips(Path root, Display display) {
        this.root = root;
        this.display = display;
    }

    /** The next frame with black holes, its mask with white ones, and its target. */
    void write(String clip, OutputPicture output, Picture target) throws IOException {
        Picture holed = Picture.allocate(target.width(), target.height());
        holed.paste(output.picture(), 0, 0);
        BufferedImage mask = new BufferedImage(target.width(), target.height(), BufferedImage.TYPE_BYTE_GRAY);
        BitSet lost = LostBlocks.of(output);
        int black = display.range() == Display.Range.FULL ? 0 : BLACK;
        for (int y = 0; y < target.height(); y++) {
            for (int x = 0; x < target.width(); x++) {
                if (lost.get(address(output, x, y))) {
                    holed.luma().set(x, y, black);
                    holed.cb().set(x / 2, y / 2, COLOURLESS);
                    holed.cr().set(x / 2, y / 2, COLOURLESS);
                    mask.getRaster().setSample(x, y, 0, WHITE);
                }
            }
        }
        writer("frames", clip).write(holed);
        writer("targets", clip).write(target);
        Path masks = Files.createDirectories(root.resolve("masks").resolve(clip));
        ImageIO.write(
                mask,
                "png",
                masks.resolve(String.format(Locale.ROOT, NAMES, output.frame())).toFile());
    }

    /** The macroblock of a luma sample. One of a field holds every other line of its pair. */
    private static int address(OutputPicture output, int x, int y) {
        DecodedPicture decoded = output.decoded();
        int column = x + output.format().left();
        int line = y + output.format().top();
        int address = decoded.addressAt(column, line);
        return decoded.isFieldMacroblock(address)
                ? decoded.addressAt(column, (line / (2 * Grid.SIDE) * 2 + line % 2) * Grid.SIDE)
                : address;
    }

    private VideoWriter writer(String kind, String clip) {
        return writers.computeIfAbsent(
                root.resolve(kind).resolve(clip).resolve(NAMES),
                pattern -> VideoWriter.create(pattern, FrameRate.DEFAULT, display, List.of()));
    }
}
