package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.encoder.Encoder;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.core.encoder.Slicing;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.internal.scene.Rig;
import org.mvconceal.sequences.internal.scene.Scene;

/** All that a script or a dataset's reader can reach, on two streams that differ only in what is lost. */
class PythonNoPeekingTest {
    private static final String DIGEST = """
            import hashlib
            def digest(damaged):
                total = hashlib.md5(damaged.lost.tobytes())
                others = [view.picture for view in damaged.views] + damaged.buffered(0) + damaged.buffered(1)
                for picture in [damaged, *damaged.references[0], *damaged.references[1], *others, *damaged.upcoming]:
                    total.update(repr(picture).encode())
                    for name in "y u v status modes qp has_residual vectors target_views target_times".split():
                        total.update(getattr(picture, name).tobytes())
                return total.hexdigest()
            """;
    private static final int FRAMES = 5;

    @TempDir
    Path directory;

    private Path sent;
    private Path swapped;
    private String mask;

    private static boolean isLost(Packet packet) {
        return packet.slice()
                .filter(slice -> slice.frame() == 3
                        || slice.frame() > 0 && (packet.macroblocks()[0] + slice.frame() + slice.view()) % 5 == 0)
                .isPresent();
    }

    private List<Packet> encode(int scene) throws IOException {
        EncoderSettings settings = new EncoderSettings()
                .layout(Geometries.load().layout("line-ipp", 2))
                .gop(Gop.ippp())
                .slicing(Slicing.macroblocks(1));
        byte[] stream = Encoder.encode(settings, new Scene(scene, Rig.row(2, 0.2), 64, 48).film(FRAMES));
        List<Packet> packets = new ArrayList<>();
        try (PacketReader reader = PacketReader.open(Files.write(directory.resolve("scene.264"), stream))) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                packets.add(packet);
            }
        }
        return packets;
    }

    private Path write(String name, IntFunction<Packet> packets, int count) throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        IntStream.range(0, count)
                .mapToObj(packets)
                .flatMap(packet -> packet.units().stream())
                .forEach(unit -> {
                    stream.writeBytes(new byte[] {0, 0, 0, 1});
                    stream.writeBytes(unit);
                });
        return Files.write(directory.resolve(name), stream.toByteArray());
    }

    @BeforeEach
    void writeStreams() throws IOException {
        Python.require();
        List<Packet> first = encode(1);
        List<Packet> second = encode(2);
        sent = write("sent.264", first::get, first.size());
        swapped = write("swapped.264", i -> (isLost(first.get(i)) ? second : first).get(i), first.size());
        StringBuilder rows = new StringBuilder("view,frame,x,y\n");
        for (Packet packet : first.stream().filter(PythonNoPeekingTest::isLost).toList()) {
            SliceInfo slice = packet.slice().orElseThrow();
            int address = packet.macroblocks()[0];
            rows.append(slice.view() + "," + slice.frame() + "," + address % 4 + "," + address / 4 + "\n");
        }
        mask = "mask:" + Files.writeString(directory.resolve("mask.csv"), rows);
    }

    private List<String> seenByScript(Path stream, String loss) {
        String spec = Python.script(
                directory.resolve("probe.py"), DIGEST + "def conceal(damaged):\n    print('saw', digest(damaged))\n");
        return Cli.ok("decode", stream, "--loss", loss, "--method", spec + ":lookahead=1")
                .err()
                .lines()
                .filter(line -> line.startsWith("saw"))
                .toList();
    }

    @Test
    void aScriptSeesNothingOfWhatIsLost() {
        assertThat(seenByScript(swapped, mask)).hasSize(2 * (FRAMES - 1)).isEqualTo(seenByScript(sent, mask));
        assertThat(seenByScript(swapped, "frame:at=2"))
                .as("the probe tells the streams apart where they arrive")
                .isNotEqualTo(seenByScript(sent, "frame:at=2"));
    }

    @Test
    void aDatasetsInputsHoldNothingOfWhatIsLostThoughItsTargetsDo() throws Exception {
        Cli.ok("dataset", sent, "--loss", mask, "--references", 4, "-o", directory.resolve("a"));
        Cli.ok("dataset", swapped, "--loss", mask, "--references", 4, "-o", directory.resolve("b"));

        assertThat(Python.run("""
                import pathlib, sys, numpy as np
                differing = set()
                for pair in zip(*(sorted(pathlib.Path(each).rglob("*.npz")) for each in sys.argv[1:])):
                    a, b = map(np.load, pair)
                    assert a.files == b.files
                    differing |= {name for name in a.files if not np.array_equal(a[name], b[name])}
                print(*sorted(differing))
                """, directory.resolve("a"), directory.resolve("b")))
                .isEqualToIgnoringNewLines("target_u target_v target_y");
    }

    @Test
    void aDatasetGivesWhatAScriptIsGivenInTheLoop() throws Exception {
        String probe = DIGEST.replace(", *damaged.upcoming", "").replace(" + damaged.buffered(1)", "");
        String spec = Python.script(
                directory.resolve("probe.py"),
                probe + "def conceal(damaged):\n    print(digest(damaged))\n    damaged.repair('obma')\n");
        Path data = directory.resolve("data");
        Cli run = Cli.ok("dataset", sent, "--loss", mask, "--references", 32, "--method", spec, "-o", data);

        String stored = Python.run(
                probe + "import sys, mvconceal\n"
                        + "for sample in mvconceal.Dataset(sys.argv[1]): print(digest(sample.damaged))",
                data);
        assertThat(stored.lines())
                .hasSize(2 * (FRAMES - 1))
                .containsExactlyInAnyOrderElementsOf(run.err().lines().toList());
    }
}
