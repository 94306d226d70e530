package org.mvconceal.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.mvconceal.sequences.SharedFiles;

class DatasetTest extends ClipFixture {
    private Object[] dataset(Path to, Object... more) {
        return Cli.words(
                List.of("dataset", clip.stream(), "--original", clip.originals(), "--loss", "slice:20%", "-o", to),
                more);
    }

    @Test
    void samplesHoldTheRepairAndTheTargetThatCompareScores() throws Exception {
        Python.require();
        Path data = directory.resolve("data");
        Cli.ok(dataset(data, "--method", "bma"));
        compareWithOriginals("--loss slice:20% --methods bma --no-report -o", out);

        String checked = Python.run("""
                import sys, numpy as np, mvconceal
                scores = {(row["view"], row["frame"]): row for row in mvconceal.load_results(sys.argv[2])}
                for sample in mvconceal.Dataset(sys.argv[1]):
                    row, damaged = scores[sample.row["view"], sample.row["frame"]], sample.damaged
                    assert damaged.lost.sum() == row["lost_mbs"] == sample.row["lost_mbs"]
                    assert np.ptp(damaged.y[damaged.lost_samples]) == 0
                    assert ((damaged.status == mvconceal.Status.LOST) == damaged.lost).all()
                    damaged.repair("bma")
                    error = np.mean((damaged.y.astype(float) - sample.target.y) ** 2)
                    assert abs(10 * np.log10(255 ** 2 / error) - row["psnr_y"]) < 1e-3
                    print("checked")
                """, data, out.resolve("frames.csv"));
        assertThat(checked.lines()).hasSizeGreaterThan(10).hasSameSizeAs(Cli.rows(data.resolve("index.csv")));
    }

    @Test
    void theFilesAreTheSameAtAnyThreadCountAndMasksMarkTheHoles() throws IOException {
        Path again = directory.resolve("again");
        Cli.ok(dataset(out, "--seeds", "1-2", "--frames", 9, "--format", "npz,png", "--threads", 1));
        Cli.ok(dataset(again, "--seeds", "1-2", "--frames", 9, "--format", "npz,png", "--threads", 7));

        assertThat(Directories.contents(again)).isEqualTo(Directories.contents(out));
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("index.csv", "samples", "frames", "masks", "targets");
        Map<String, String> row = Cli.rows(out.resolve("index.csv")).get(0);
        assertThat(out.resolve("targets").resolve(row.get("clip")).toFile().list())
                .hasSize(9);
        String name = row.get("clip") + "/0000" + row.get("frame") + ".png";
        int[] mask = ImageIO.read(out.resolve("masks/" + name).toFile())
                .getRGB(0, 0, Clip.WIDTH, Clip.HEIGHT, null, 0, Clip.WIDTH);
        int[] frame = ImageIO.read(out.resolve("frames/" + name).toFile())
                .getRGB(0, 0, Clip.WIDTH, Clip.HEIGHT, null, 0, Clip.WIDTH);
        assertThat(IntStream.range(0, mask.length)
                        .filter(i -> mask[i] == 0xFFFFFFFF)
                        .map(i -> frame[i]))
                .hasSize(256 * Integer.parseInt(row.get("lost_mbs")))
                .containsOnly(0xFF000000);
    }

    @Test
    void aFieldIsASampleOfItsOwnWithItsOwnLinesAsTheTarget() throws Exception {
        Python.require();
        Path stream = SharedFiles.get("interlaced/avc/field_cavlc_ippp_poc2.264");
        Cli.ok("dataset", stream, "--loss", "mb:20%:frames=1", "--frames", 2, "--format", "npz,png", "-o", out);

        assertThat(Python.run("""
                import sys, numpy as np, mvconceal
                for sample in mvconceal.Dataset(sys.argv[1]):
                    received = ~sample.damaged.lost_samples
                    same = np.mean(sample.damaged.y[received] == sample.target.y[received])
                    print(sample.damaged.structure, same > 0.7)
                """, out).lines()).containsExactly("top-field True", "bottom-field True");
    }

    @Test
    void aFailureLeavesNothingAndOtherFilesAreNeverMixedIn() {
        Path plugin = TestPlugin.in(directory);

        assertThat(Cli.refusal(1, dataset(out, "--plugin", plugin, "--method", "throws")))
                .contains("no idea");
        assertThat(out).isEmptyDirectory();
        assertThat(Cli.refusal(1, dataset(out, "--plugin", plugin, "--method", "peeks")))
                .contains("lost information");
        assertThat(Cli.refusal(1, dataset(out, "--method", "ffmpeg"))).contains("another decoder");
        assertThat(Cli.refusal(1, dataset(directory))).contains("not an empty directory");
    }
}
