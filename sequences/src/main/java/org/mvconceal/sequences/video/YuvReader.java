package org.mvconceal.sequences.video;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;

/** Raw 8-bit I420. The file says nothing of itself, so its length and its samples are checked against the size. */
final class YuvReader {
    private YuvReader() {}

    /** The stream must support marks. */
    static VideoReader open(InputStream in, Path file, @Nullable PictureSize given) throws IOException {
        String name = InputFile.name(file);
        long length = InputFile.isSeekable(file) ? Files.size(file) : -1;
        RawSamples samples = new RawSamples(in, length);
        if (samples.areWiderThanBytes()) {
            throw new InputException(name + ": holds 10-bit or deeper samples; convert it to 8-bit 4:2:0");
        }
        Optional<PictureSize> named = PictureSize.inName(file);
        PictureSize stored = given != null
                ? given
                : named.orElseThrow(() -> new InputException(name + ": raw video does not state its size; give"
                        + " --size WxH, or put it in the name, as in clip_640x480.yuv" + hint(samples.likelySize())));
        if (named.isPresent() && samples.fitFarBetter(named.get(), stored)) {
            throw new InputException(name + ": its pictures are " + named.get() + ", as its name says, not " + stored);
        }
        Optional<PictureSize> better = samples.likelySize().filter(size -> samples.fitFarBetter(size, stored));
        if (length >= 0 && length % stored.bytes() != 0) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: %,d bytes is not a whole number of %s pictures; check --size, and that it is 8-bit 4:2:0%s",
                    name,
                    length,
                    stored,
                    hint(better)));
        }
        List<String> warnings = new ArrayList<>();
        better.ifPresent(size -> warnings.add(name + ": is read as " + stored + ", but looks like " + size));
        if (better.isEmpty() && samples.haveOtherChromaFormat(stored)) {
            warnings.add(name + ": is read as " + stored + " 4:2:0, but its second picture is not where that puts it;"
                    + " check its height and chroma format");
        }
        warnings.addAll(VideoFiles.oddSizeWarning(name, stored));
        PlanarFrame frame = new PlanarFrame(name, stored, false);
        OptionalInt frameCount = length < 0
                ? OptionalInt.empty()
                : OptionalInt.of((int) Math.min(Integer.MAX_VALUE, length / stored.bytes()));
        return new PlanarReader(
                in,
                stored.even(),
                frameCount,
                FrameRate.DEFAULT,
                List.copyOf(warnings),
                target -> frame.read(in, target));
    }

    private static String hint(Optional<PictureSize> likely) {
        return likely.map(size -> " (it looks like " + size + ")").orElse("");
    }
}
