package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.quality.SquaredError;

class LostFieldsTest {
    private static long error(List<Packet> packets, String method) {
        List<OutputPicture> clean = LossyDecodes.decode(packets, new DecoderOptions());
        List<OutputPicture> damaged = LossyDecodes.decode(
                LossyDecodes.without(packets, slice -> slice.view() > 0 && slice.frame() == 3),
                LossyDecodes.with(method));
        return IntStream.range(0, clean.size())
                .mapToLong(i -> SquaredError.of(
                        damaged.get(i).picture().luma(), clean.get(i).picture().luma()))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"view-copy", "view-motion", "fusion"})
    void theOtherViewLendsItsMotionToLostFields(String method) throws IOException {
        List<Packet> packets =
                LossyDecodes.packets(Files.readAllBytes(SharedFiles.get("interlaced/mvc/jmvc_field_cabac_hierb.264")));
        assertThat(error(packets, method)).isLessThan(error(packets, "frame-copy") / 2);
    }
}
