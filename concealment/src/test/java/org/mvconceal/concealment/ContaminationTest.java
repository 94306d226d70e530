package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.quality.SquaredError;

/** The contamination map against the truth: the differences from the error-free decode. */
class ContaminationTest {
    private static final int FRAMES = 12;

    private static List<OutputPicture> decode(List<Packet> packets, DecoderOptions options) {
        return LossyDecodes.decode(packets, options.frames(FRAMES));
    }

    /** Returns the share of cells that are marked. */
    private static double assertCoversEveryDifference(List<OutputPicture> damaged, List<OutputPicture> clean) {
        assertThat(damaged).hasSameSizeAs(clean);
        int marked = 0;
        int cells = 0;
        for (int i = 0; i < clean.size(); i++) {
            DecodedPicture picture = damaged.get(i).decoded();
            for (int y = 0; y < 16 * picture.heightMbs(); y += 4) {
                for (int x = 0; x < 16 * picture.widthMbs(); x += 4, cells++) {
                    assertThat(clean.get(i).decoded().isContaminated(x, y)).isFalse();
                    if (picture.isContaminated(x, y)) {
                        marked++;
                    } else if (differ(
                            picture.samples().crop(x, y, 4, 4),
                            clean.get(i).decoded().samples().crop(x, y, 4, 4))) {
                        fail("picture %d differs at %d, %d, which is not marked", i, x, y);
                    }
                }
            }
        }
        return marked / (double) cells;
    }

    private static boolean differ(Picture a, Picture b) {
        return IntStream.range(0, 3).anyMatch(component -> SquaredError.of(a.plane(component), b.plane(component)) > 0);
    }

    private static DecoderOptions masked(int seed) {
        return LossyDecodes.with("none")
                .mask(
                        (view, frame, width, height) -> {
                            BitSet lost = new BitSet();
                            lost.set(
                                    new SplittableRandom(seed + 31L * frame + 1009L * view).nextInt(width * height),
                                    frame % 4 == 1);
                            return lost;
                        },
                        false);
    }

    /** Loses a few slices, but no picture's first. */
    private static List<Packet> lossy(List<Packet> packets, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return packets.stream()
                .filter(packet ->
                        packet.slice().filter(slice -> slice.frame() > 0).isEmpty()
                                || random.nextInt(25) > 0
                                || packet.macroblocks()[0] == 0)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyChangedSampleIsMarkedAndMuchIsNot(int seed) {
        EncoderSettings settings = new EncoderSettings()
                .layout(Geometries.load().layout("line", 2))
                .gop(seed % 2 == 0 ? Gop.hierarchical(4) : Gop.ippp().withIntraPeriod(4))
                .slicing(Slicing.rows(1))
                .qp(20 + 4 * seed);
        List<Packet> packets = LossyDecodes.packets(Encoder.encode(settings, LossyDecodes.clip(2, FRAMES, 0)));
        List<OutputPicture> clean = decode(packets, new DecoderOptions());
        assertThat(assertCoversEveryDifference(decode(packets, masked(seed)), clean))
                .isBetween(0.005, 0.6);
        assertThat(assertCoversEveryDifference(
                        decode(lossy(packets, seed), LossyDecodes.with("copy").threads(3)), clean))
                .isLessThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "damaged/clean/foreman_cif_hierb.264",
                "damaged/clean/carphone_qcif_fmo.264",
                "interlaced/avc/mbaff_cabac_b_temporal.264",
                "interlaced/avc/mbaff_cavlc_ippp_cintra_slices.264",
                "interlaced/avc/paff_mbaff_cavlc_b_spatial_slices.264",
                "interlaced/avc/paff_cabac_hierb_temporal_implicit.264",
                "interlaced/mvc/jm_field_cabac_hierb.264"
            })
    void soItIsInOtherEncodersStreams(String name) throws IOException {
        List<Packet> packets = LossyDecodes.packets(Files.readAllBytes(SharedFiles.get(name)));
        List<OutputPicture> clean = decode(packets, new DecoderOptions());
        for (int seed = 0; seed < Integer.getInteger("seeds", 2); seed++) {
            assertThat(assertCoversEveryDifference(decode(packets, masked(seed)), clean))
                    .isPositive();
            assertCoversEveryDifference(decode(lossy(packets, seed), LossyDecodes.with("copy")), clean);
        }
    }
}
