package org.mvconceal.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvconceal.sequences.InputException;

class GeometriesTest {
    private static final String TOML = """
            # three in a row
            [[view]]
            position = [0, 0]
            [[view]]
            position = [1, 0]
            predicts-from = [0, 2]
            [[view]]
            position = [2, 0, 0]
            predicts-from = 0
            """;
    private static final String CFG = """
            InputFile  input  # not a geometry's business
            GOPSize 8
            ViewScalInfoSEI 0
            NumViewsMinusOne 2
            ViewOrder 0-2-1

            View_ID 0
            Fwd_NumAnchorRefs 0
            View_ID 1
            Fwd_NumAnchorRefs 1
            Fwd_AnchorRefs 0 0
            Bwd_AnchorRefs\t0\t2
            Fwd_NonAnchorRefs 0 0
            Bwd_NonAnchorRefs 0 2
            View_ID 2
            Fwd_AnchorRefs 0 0
            Fwd_NonAnchorRefs 0 0
            NumLevelValuesSignalledMinus1 0
            Level_IDC 1
            """;

    private final Geometries geometries = Geometries.load();

    @TempDir
    private Path dir;

    private ViewLayout read(String name, String text) throws IOException {
        return geometries.layoutOfAnySize(
                Files.writeString(dir.resolve(name), text).toString(), 1);
    }

    private static List<Integer> references(ViewLayout layout, int id) {
        return layout.views().get(layout.codingOrder().indexOf(id)).nonAnchor().all();
    }

    @Test
    void eightViewsOnALineAreCodedAsInTheCommonTestConditions() {
        ViewLayout line = geometries.layout("line", 8);
        assertThat(line.codingOrder()).containsExactly(0, 2, 1, 4, 3, 6, 5, 7);
        assertThat(references(line, 3)).containsExactly(2, 4);
        assertThat(references(line, 6)).containsExactly(4);
        assertThat(references(line, 7)).containsExactly(6);
        assertThat(references(geometries.layout("Line_IPP", 4), 3)).containsExactly(2);
        assertThat(references(geometries.layout("simulcast", 4), 3)).isEmpty();
    }

    @Test
    void gridsStarsAndArcsHaveTheirShapes() {
        ViewLayout grid = geometries.layout("grid:2x3", 6);
        assertThat(grid.positions().get(5)).isEqualTo(new CameraPosition(2, 1, 0));
        assertThat(references(grid, 5)).containsExactlyInAnyOrder(2, 4);
        assertThat(references(grid, 3)).containsExactly(0);
        ViewLayout star = geometries.layout("star:5", 5);
        assertThat(star.positions().get(1)).isEqualTo(new CameraPosition(0, -1, 0));
        assertThat(star.positions().get(4)).isEqualTo(new CameraPosition(-1, 0, 0));
        Map<Integer, CameraPosition> arc = geometries.layout("arc", 5).positions();
        assertThat(arc.get(0).z()).isGreaterThan(arc.get(2).z());
        assertThat(arc.get(0).distanceTo(arc.get(1))).isCloseTo(1, within(0.001));
    }

    @Test
    void positionsFollowAStreamsOwnViewIds() {
        assertThat(geometries.positions("grid:2x1", List.of(7, 3)))
                .isEqualTo(Map.of(3, new CameraPosition(0, 0, 0), 7, new CameraPosition(0, 1, 0)));
        assertThat(geometries.positions("grid:2x2", List.of(0, 2))).containsEntry(2, new CameraPosition(0, 1, 0));
    }

    @Test
    void filesMeanTheSameHoweverTheyAreSaved() throws IOException {
        for (Map.Entry<String, String> kind :
                Map.of("a b.toml", TOML, "A.CFG", CFG).entrySet()) {
            assertThat(read(kind.getKey(), kind.getValue())).isEqualTo(geometries.layout("line", 3));
            String resaved = kind.getValue().toUpperCase(Locale.ROOT).replace("\n", "\r\n\r\n");
            Path file = Files.write(dir.resolve(kind.getKey()), resaved.getBytes(StandardCharsets.UTF_16));
            assertThat(Geometries.read(file)).isEqualTo(geometries.layout("line", 3));
        }
    }

    @Test
    void positionsAloneGiveDependenciesFromTheBaseOutwards() throws IOException {
        ViewLayout layout = read("g.toml", "base = 2\n" + TOML.replaceAll("predicts.*", ""));
        assertThat(layout.codingOrder()).containsExactly(2, 1, 0);
        assertThat(references(layout, 0)).containsExactly(1);
        assertThat(references(read("g.toml", "anchors-only = true\n" + TOML), 1))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g.toml | from = 0             | from = 1            | cycle: 1 -> 2 -> 1
            g.toml | from = 0             | from = 9            | view 2 predicts from unknown view 9
            g.toml | predicts-from = 0    | predict-from = 0    | did you mean 'predicts-from'
            g.toml | predicts-from = 0    | id = 1              | view 1 is given twice
            g.toml | [1, 0]               | [1]                 | view 1 needs position
            g.toml | three in a row       | '\nbase = 1'        | view 1 cannot be the base view
            g.cfg  | 0-2-1                | 0-1-2               | view 2, which ViewOrder puts after it
            g.cfg  | 0-2-1                | 0-2                 | makes 3 views, but ViewOrder has 2
            g.cfg  | Bwd_AnchorRefs       | Comment             | view 2 between anchor pictures but not at them
            g.cfg  | Bwd_AnchorRefs       | Bwd_AnchorRef       | did you mean 'Bwd_AnchorRefs'
            g.cfg  | Fwd_NumAnchorRefs 1  | Fwd_NumAnchorRefs 2 | view 1 needs Fwd_AnchorRefs
            """)
    void faultsInFilesAreNamed(String name, String right, String wrong, String message) {
        String text = (name.endsWith("cfg") ? CFG : TOML).replace(right, wrong);
        assertThatThrownBy(() -> read(name, text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void faultsInNamesAreNamed() {
        assertThatThrownBy(() -> geometries.layout("gird:2x2", 4)).hasMessageContaining("did you mean 'grid'");
        assertThatThrownBy(() -> geometries.layout("grid", 4)).hasMessageContaining("grid:3x3");
        assertThatThrownBy(() -> geometries.layout("grid:3x3", 4)).hasMessageContaining("9 views, but the video has 4");
    }
}
