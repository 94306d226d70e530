package org.mvconceal.sequences.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvconceal.sequences.container.Units.annexB;
import static org.mvconceal.sequences.container.Units.bytes;
import static org.mvconceal.sequences.container.Units.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.SharedFiles;
import org.mvconceal.sequences.container.StereoFiles.Form;

class MultiviewContainersTest {
    private static final Integer[] PICTURE_UNITS = {1, 5, 14, 20};

    @TempDir
    Path dir;

    /** Real headers over random slice data: views in the given order, a slice each, and order counts 0, 2, 4... */
    private static List<byte[]> stream(int pictures, int... viewIds) {
        String sequence = "00000000 00011110 1 010 1 1 0 0 1 1 00101 010 0 1 1 1 1 0";
        String hrd = "1 1 00000000 00111 010 0 10101010101010101010";
        String vui = "1 1 00000001 0 1 1010 0 0 1 " + "01".repeat(32) + "1 " + hrd + " 0 0 0 1 1 1 1 1 1 1 010";
        StringBuilder views = new StringBuilder(code(viewIds.length - 1));
        Arrays.stream(viewIds).forEach(id -> views.append(code(id)));
        List<byte[]> units = new ArrayList<>(List.of(
                bytes((byte) 0x67, (byte) 100, bits(sequence + "0")),
                bytes((byte) 0x6F, (byte) 118, bits(sequence + vui + "1" + views)),
                bytes((byte) 0x68, bits("11001110001110"))));
        Random random = new Random(1);
        for (int i = 0; i < pictures; i++) {
            String header = "1 1 1" + binary(i % 16, 4) + (i == 0 ? "1" : "") + binary(2 * i, 8);
            for (int id : viewIds) {
                byte[] data = new byte[50 + random.nextInt(600)];
                IntStream.range(0, data.length).forEach(at -> data[at] = (byte) (1 + random.nextInt(255)));
                int extension = (i == 0 ? 0 : 0x400000) | id << 6 | 3;
                if (id == viewIds[0]) {
                    units.add(bytes(0x6E000000 | extension));
                    units.add(bytes((byte) (i == 0 ? 0x65 : 0x61), bits(header), data));
                } else {
                    units.add(bytes(0x74000000 | extension, bits(header), data));
                }
            }
        }
        return units;
    }

    private static String code(int value) {
        return binary(value + 1, 2 * Integer.toBinaryString(value + 1).length() - 1);
    }

    private static String binary(int value, int width) {
        return Integer.toBinaryString(1 << width | value).substring(1);
    }

    private static byte[] bits(String text) {
        String digits = text.replace(" ", "") + "10000000";
        return bytes(IntStream.range(0, digits.length() / 8)
                .mapToObj(i -> (byte) Integer.parseInt(digits.substring(8 * i, 8 * i + 8), 2))
                .toList());
    }

    private static int viewOf(byte[] unit) {
        return Nal.type(unit) == 20 ? (unit[2] & 0xFF) << 2 | (unit[3] & 0xFF) >> 6 : 0;
    }

    private Path[] filePerView(List<byte[]> units, int views) throws IOException {
        Path[] files = new Path[views];
        for (int i = 0; i < views; i++) {
            int view = views - 1 - i;
            List<byte[]> own = units.stream()
                    .filter(unit ->
                            viewOf(unit) == view || !List.of(PICTURE_UNITS).contains(Nal.type(unit)))
                    .toList();
            files[i] = Files.write(dir.resolve("view_" + view + ".264"), annexB(own));
        }
        return files;
    }

    @ParameterizedTest
    @EnumSource
    void bothViewsComeOutInDecodingOrderAfterTheirParameterSets(Form form) throws IOException {
        List<byte[]> units = stream(12, 0, 1);
        List<byte[]> read = Units.read(Files.write(dir.resolve("stereo"), new StereoFiles(units).pack(form)));

        assertThat(hex(read.subList(0, 3))).containsExactlyInAnyOrderElementsOf(hex(units.subList(0, 3)));
        assertThat(hex(read.subList(3, read.size()))).isEqualTo(hex(units, PICTURE_UNITS));
    }

    @ParameterizedTest
    @EnumSource(names = {"MP4_TWO_TRACKS", "M2TS_IN_LONG_RUNS"})
    void viewsThatAreStoredApartShareTheirSample(Form form) throws IOException {
        Reading reading = Reading.piped(new StereoFiles(stream(4, 0, 1)).pack(form));

        assertThat(reading.slices(Delivery::sample)).containsExactly(0L, 0L, 1L, 1L, 2L, 2L, 3L, 3L);
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedFileIsReadOrRefusedInOneLine(Form form) throws IOException {
        byte[] clean = new StereoFiles(stream(4, 0, 1)).pack(form);
        Random random = new Random(form.ordinal());
        int read = 0;
        for (int trial = 0; trial < 150; trial++) {
            byte[] damaged = Arrays.copyOf(clean, trial % 3 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
            for (int i = 0; i < 10; i++) {
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            }
            try {
                assertThat(Units.read(Files.write(dir.resolve("damaged"), damaged)))
                        .allMatch(unit -> unit.length > 0);
                read++;
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).contains("damaged").hasLineCount(1);
            }
        }
        assertThat(read).isGreaterThan(30);
    }

    @Test
    void aLostTransportPacketCutsOneSliceShortAndSparesTheRest() throws IOException {
        List<byte[]> units = stream(6, 0, 1);
        byte[] clean = new StereoFiles(units).pack(Form.TS);
        int lost = 188 * 8;
        while ((clean[lost + 1] & 0x40) != 0 || (clean[lost + 189] & 0x40) != 0) {
            lost += 188;
        }
        byte[] damaged = bytes(Arrays.copyOf(clean, lost), Arrays.copyOfRange(clean, lost + 188, clean.length));

        List<String> read = hex(Units.read(Files.write(dir.resolve("a.ts"), damaged)), PICTURE_UNITS);

        List<String> sent = hex(units, PICTURE_UNITS);
        assertThat(sent).zipSatisfy(read, (whole, part) -> assertThat(whole).startsWith(part));
        assertThat(read).filteredOn(unit -> !sent.contains(unit)).hasSize(1);
    }

    @Test
    void filesPerViewAreInterleavedInCodingOrderEvenWhenEachHasLostPictures() throws IOException {
        List<byte[]> units = new ArrayList<>(stream(40, 0, 2, 1));
        int picture = 4;
        units.subList(3 + 30 * picture, 3 + 30 * picture + 2).clear();
        for (int lost = 14; lost > 9; lost--) {
            units.remove(3 + lost * picture + 2);
        }

        assertThat(hex(Units.read(filePerView(units, 3)), PICTURE_UNITS)).isEqualTo(hex(units, PICTURE_UNITS));
    }

    @ParameterizedTest
    @CsvSource({"kitti_4view,4", "city_8view,8", "ballroom_stereo_rows,2"})
    void referenceStreamsSplitByViewAreJoinedAgain(String name, int views) throws IOException {
        List<byte[]> units = Units.read(SharedFiles.get("conformance/mvc/" + name + ".264"));

        assertThat(hex(Units.read(filePerView(units, views)), PICTURE_UNITS)).isEqualTo(hex(units, PICTURE_UNITS));
    }

    @Test
    void filesThatAreNotTheViewsOfOneStreamAreRefused() throws IOException {
        Path[] files = filePerView(stream(2, 0, 1, 2), 3);
        Path whole = Files.write(dir.resolve("whole.264"), annexB(stream(2, 0, 1, 2)));

        assertThatThrownBy(() -> Units.read(files[2], whole)).hasMessageContaining("both hold a base view");
        assertThatThrownBy(() -> Units.read(files[0], files[1])).hasMessageContaining("none of the files");
        assertThatThrownBy(() -> Units.read(whole, files[0])).hasMessageContaining("several views already");
    }
}
