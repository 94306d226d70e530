package org.mvconceal.workbench.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.container.NalSource;

/** The pictures that a decoder makes of a source, with what it warns of. */
record Decoded(List<OutputPicture> pictures, List<String> warnings) {
    private static final Concealment COPY = Methods.load().parse("copy");

    static Decoded of(NalSource source) throws IOException {
        return of(source, new DecoderOptions().concealment(COPY));
    }

    /** Fails at any sign of damage. */
    static Decoded strictly(NalSource source) throws IOException {
        return of(source, new DecoderOptions().strict(true));
    }

    static Decoded of(NalSource source, DecoderOptions options) throws IOException {
        List<OutputPicture> pictures = new ArrayList<>();
        PacketReader reader = new PacketReader(source);
        Decoder.decode(reader, options, pictures::add);
        assertThat(pictures)
                .as("the reader and the decoder agree")
                .filteredOn(picture -> picture.view() == 0)
                .hasSize(reader.frames());
        return new Decoded(pictures, reader.warnings());
    }

    /** The frames that have lost macroblocks. */
    List<Integer> concealed() {
        return frames(picture -> picture.repair().lostMacroblocks() > 0);
    }

    List<Integer> withMissingReference() {
        return frames(picture -> !picture.missingReference().isEmpty());
    }

    private List<Integer> frames(Predicate<OutputPicture> wanted) {
        return pictures.stream().filter(wanted).map(OutputPicture::frame).toList();
    }

    /** A checksum of each picture's luma. */
    List<Long> checksums() {
        return pictures.stream()
                .map(picture -> {
                    Plane luma = picture.picture().luma();
                    CRC32 crc = new CRC32();
                    IntStream.range(0, luma.height())
                            .forEach(y -> crc.update(luma.samples(), luma.index(0, y), luma.width()));
                    return crc.getValue();
                })
                .toList();
    }

    static List<Integer> range(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }
}
