package org.mvconceal.workbench.robustness;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.masks.CsvMask;
import org.mvconceal.masks.Grid;
import org.mvconceal.masks.LossException;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.masks.PictureMask;
import org.mvconceal.masks.Site;
import org.mvconceal.masks.Trace;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.container.Units;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TextFile;
import org.mvconceal.sequences.video.VideoReader;
import org.mvconceal.workbench.Main;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.loss.ObservedLoss;

/** The parsers under test. Whatever a file holds, each must read it or refuse it with a message. */
enum Target {
    /** The length picks the concealment method. */
    BITSTREAM("input") {
        private final List<Concealment> methods = MutationRun.allMethods();

        @Override
        void read(Path file) throws IOException {
            byte[] stream = Files.readAllBytes(file);
            Concealment method = methods.get(stream.length % methods.size());
            CheckedDecode.run(stream, new DecoderOptions().concealment(method).frames(24));
        }
    },
    CONTAINER("input") {
        @Override
        void read(Path file) throws IOException {
            Units.read(file);
        }
    },
    /** Reads the loss, which needs less, and then the video. */
    CAPTURE("input") {
        @Override
        void read(Path file) throws IOException {
            if (ObservedLoss.isCapture(file)) {
                ObservedLoss.write(file, 0, Writer.nullWriter(), warning -> {});
                Units.read(file);
            }
        }
    },
    SDP("input.sdp") {
        @Override
        void read(Path file) throws IOException {
            Units.read(Files.write(file.resolveSibling("input.pcap"), Seeds.CAPTURE_WITHOUT_SETS));
        }
    },
    /** The first half of the bytes is one view's file, and the second half another's. */
    VIEW_FILES("input") {
        @Override
        void read(Path file) throws IOException {
            byte[] both = Files.readAllBytes(file);
            Units.read(
                    Files.write(file.resolveSibling("first"), Arrays.copyOf(both, both.length / 2)),
                    Files.write(file.resolveSibling("second"), Arrays.copyOfRange(both, both.length / 2, both.length)));
        }
    },
    VIDEO("input_16x16") {
        @Override
        void read(Path file) throws IOException {
            try (VideoReader reader = VideoReader.open(file)) {
                Picture picture = reader.next();
                while (picture != null) {
                    picture = reader.next();
                }
            }
        }
    },
    MASK("input") {
        @Override
        void read(Path file) throws IOException {
            byte[] content = Files.readAllBytes(file);
            MaskLoss mask = PictureMask.recognises(content)
                    ? PictureMask.read("mask", content, PictureMask.Colour.WHITE)
                    : CsvMask.parse("mask", TextFile.read(file));
            mask.lost(1, new Site(0, 1, 1), new Grid(4, 2));
        }
    },
    TRACE("input") {
        @Override
        void read(Path file) {
            Trace.parse("trace", TextFile.read(file)).startingAtRandom().open(1).drops(new Site(0, 1, 1));
        }
    },
    GEOMETRY("input.toml") {
        @Override
        void read(Path file) {
            PredictionStructure.of(Gop.hierarchical(2), Geometries.read(file), 3)
                    .check();
        }
    },
    EXPERIMENT("input.toml") {
        @Override
        void read(Path file) throws IOException {
            // Without separators or escapes, the files that an experiment names stay in the scratch directory.
            if (TextFile.read(file).matches("(?s).*([/\\\\]|\\.\\.|[\"':]-[\"':]).*")) {
                return;
            }
            Files.write(file.resolveSibling("a.264"), Seeds.TINY_STREAM);
            ByteArrayOutputStream said = new ByteArrayOutputStream();
            PrintStream out = new PrintStream(said, true, StandardCharsets.UTF_8);
            if (Main.run(List.of("sweep", file.toString(), "--dry-run"), new Terminal(out, out, false)) != 0) {
                String message = said.toString(StandardCharsets.UTF_8);
                boolean crashed =
                        message.lines().anyMatch(line -> line.matches("mvconceal: (unexpected|out of mem).*"));
                throw crashed ? new IllegalStateException(message) : new InputException(message);
            }
        }
    },
    JMVC_CONFIG("input.cfg") {
        @Override
        void read(Path file) throws IOException {
            GEOMETRY.read(file);
        }
    };

    private final String fileName;

    Target(String fileName) {
        this.fileName = fileName;
    }

    static Target named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    abstract void read(Path file) throws IOException;

    /** Returns true if the bytes were read, and false if they were refused; anything else is thrown. */
    boolean accepts(byte[] content, Path scratchDirectory) throws IOException {
        try {
            read(Files.write(scratchDirectory.resolve(fileName), content));
            return true;
        } catch (InputException | LossException refusal) {
            return false;
        }
    }

    @Override
    public String toString() {
        return Spelling.fold(name());
    }
}
