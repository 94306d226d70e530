package org.mvconceal.core.structure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.geometry.ViewLayout;
import org.w3c.dom.Document;

class PredictionStructureTest {
    private static final ViewLayout THREE = Geometries.load().layout("line", 3);

    private static String brief(Gop gop, int frames) {
        return PredictionStructure.of(gop, ViewLayout.single(), frames).pictures().stream()
                .map(p -> p.type() + "" + p.id().frame()
                        + p.references().stream().map(id -> "<" + id.frame()).collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
    }

    @Test
    void patternsUnfoldAsInTheTextbookAndMayEndInsideAGroup() {
        assertThat(brief(Gop.hierarchical(4), 8)).isEqualTo("I0 I4 B2<0<4 B1<0<2 B3<2<4 P7<4 B5<4<7 B6<5<7");
        assertThat(brief(Gop.ibbp(2), 6)).isEqualTo("I0 P3<0 B1<0<3 B2<0<3 P5<3 B4<3<5");
        assertThat(brief(Gop.ippp().withIntraPeriod(3).withReferences(2), 6))
                .isEqualTo("I0 P1<0 P2<1<0 I3 P4<3 P5<4<3");
        assertThat(brief(Gop.hierarchical(4).withMaxLayers(1), 5)).isEqualTo("I0 I4 B1<0<4 B2<1<4 B3<2<4");
    }

    @Test
    void aResilientPPicturePredictsFromTheBPictureBeforeTheLastP() {
        assertThat(brief(Gop.resilient(2), 10))
                .isEqualTo("I0 P3<0 B1<0<3 B2<0<3 P6<2 B4<3<6 B5<3<6 P9<5 B7<6<9 B8<6<9");
    }

    @Test
    void everyPatternPassesTheChecks() {
        for (Gop.Kind kind : Gop.Kind.values()) {
            for (int size = 2; size <= 16; size++) {
                for (int period : new int[] {0, 1, 7, size, 2 * size}) {
                    Gop gop = new Gop(kind, size, period, kind == Gop.Kind.RESILIENT ? 1 : 3, 1 + size % 4);
                    assertThat(PredictionStructure.of(gop, THREE, 37).problems())
                            .isEmpty();
                }
            }
        }
    }

    private static List<String> problemsWith(ViewFrame picture, ViewFrame reference) {
        List<CodedPicture> pictures = new ArrayList<>(
                PredictionStructure.of(Gop.ippp().withIntraPeriod(2), THREE, 4).pictures());
        pictures.replaceAll(
                p -> p.id().equals(picture) ? CodedPicture.of(picture, false, List.of(reference), List.of()) : p);
        return new PredictionStructure(pictures).problems();
    }

    @Test
    void theChecksNameWhatMvcCannotExpress() {
        ViewFrame id = new ViewFrame(2, 3);
        assertThat(problemsWith(id, new ViewFrame(2, 1)))
                .containsExactly("view 2 frame 3 predicts from view 2 frame 1, across the anchor at frame 2");
        assertThat(problemsWith(id, new ViewFrame(0, 2)).get(0)).contains("either within a view or within a frame");
        assertThat(problemsWith(id, new ViewFrame(1, 3)).get(0)).contains("not decoded before it");
        assertThat(problemsWith(id, new ViewFrame(5, 3)).get(0)).contains("does not exist");
        List<CodedPicture> all = PredictionStructure.of(Gop.ippp(), THREE, 2).pictures();
        assertThat(new PredictionStructure(all.subList(0, 5)).problems()).containsExactly("view 1 frame 1 is missing");
    }

    @Test
    void textAndDrawingShowEveryPictureAndReference() throws Exception {
        PredictionStructure structure = PredictionStructure.of(Gop.hierarchical(2), THREE, 3);
        assertThat(structure.toText()).endsWith("    1    1    B     no     1  f0 v0 | f2 v2\n");
        String svg = structure.toSvg();
        Document document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
        assertThat(document.getElementsByTagName("rect").getLength()).isEqualTo(9);
        assertThat(svg.lines().filter(line -> line.startsWith("<path class=\"time")))
                .hasSize(6);
        assertThat(svg.lines().filter(line -> line.startsWith("<path class=\"view")))
                .hasSize(9);
    }
}
