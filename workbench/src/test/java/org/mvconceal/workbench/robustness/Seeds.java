package org.mvconceal.workbench.robustness;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.mvconceal.core.encoder.EncoderSettings;
import org.mvconceal.sequences.container.CaptureFiles;
import org.mvconceal.sequences.container.MonoFiles;
import org.mvconceal.sequences.container.StereoFiles;
import org.mvconceal.sequences.container.Units;

/** Small valid inputs for each target, all made by the project. */
final class Seeds {
    static final byte[] TINY_STREAM = Units.annexB(SmallStreams.encode(new EncoderSettings(), 2, 3, 16, 16));
    static final byte[] CAPTURE_WITHOUT_SETS = CaptureFiles.withoutParameterSets();

    private static final String EXPERIMENT = """
            title = "${name}"
            losses = ["mb:5%:pattern=rows:fixed", "slice:0,1:burst=3:views=1-", "frame:at=1,2", "bits:1e-5", "none"]
            methods = ["copy", "obma:refs=both+frame-copy"]
            baseline = "copy"
            seeds = "1-3"
            [parameters]
            name = "a"
            [[sequence]]
            name = "a"
            stream = "${name}.264"
            original = "a.264"
            geometry = "line"
            frames = 2
            loss-frames = "1-2"
            [[table]]
            name = "gain"
            rows = ["sequence", "loss"]
            columns = ["method"]
            scores = ["lead", "gain"]
            mean = true
            """;
    private static final String GEOMETRY = """
            version = 1
            base = 0
            anchors-only = false
            [[view]]
            id = 0
            position = [0, 0.5]
            [[view]]
            id = 2
            position = [1e-1, 0, 3]
            predicts-from = [0]
            """;
    private static final String JMVC_CONFIG = """
            NumViewsMinusOne 1 # two
            ViewOrder 0-1
            View_ID 0
            View_ID 1
            Fwd_NumAnchorRefs 1
            Fwd_AnchorRefs 0 0
            Fwd_NonAnchorRefs 0 0
            Bwd_NumAnchorRefs 0
            """;

    private Seeds() {}

    static List<byte[]> of(Target target) {
        StereoFiles stereo = stereo();
        return switch (target) {
            case BITSTREAM -> SmallStreams.varied().stream().map(Units::annexB).toList();
            case CONTAINER ->
                Stream.concat(Stream.of(StereoFiles.Form.values()).map(stereo::pack), MonoFiles.examples().stream())
                        .toList();
            case CAPTURE -> CaptureFiles.examples();
            case SDP -> List.of(text("v=0\nm=video 5004 RTP/AVP 96\na=fmtp:96 x=1; sprop-parameter-sets=Z0I=,aM4=\n"));
            case VIEW_FILES -> List.of(halves(stereo.viewFile(0), stereo.viewFile(1)));
            case VIDEO ->
                List.of(
                        text("YUV4MPEG2 W4 H2 F25:1 C420jpeg\nFRAME\nabcdefghijklFRAME Ip\nabcdefghijkl"),
                        text("YUV4MPEG2 W3 H3 Cmono\nFRAME\nabcdefghi"),
                        text("raw".repeat(256)),
                        png());
            case MASK ->
                List.of(
                        text("# mask\nview,frame,x,y\n0,1,3,1\n\"0\",2,0,0\n"),
                        "Title\r\nX;Y;View;Frame\r\n1;1;0;1\r\n".getBytes(StandardCharsets.UTF_16),
                        text("P1\n# mask\n4 2\n0 1 0 0 1 1 0 0"),
                        text("P4 4 2\nPP"),
                        png());
            case TRACE -> List.of(text("0010001100\n"), text("lost\n0\n1.0\ntrue # note\n"));
            case GEOMETRY -> List.of(text(GEOMETRY), text("view = [{position = [0, 0]}, {position = [1, 0]}]"));
            case EXPERIMENT -> List.of(text(EXPERIMENT));
            case JMVC_CONFIG -> List.of(text(JMVC_CONFIG));
        };
    }

    private static StereoFiles stereo() {
        return new StereoFiles(SmallStreams.encode(new EncoderSettings().qp(36), 2, 3, 32, 32));
    }

    /** Annex B files may end in zeros, so the shorter one is padded. */
    private static byte[] halves(byte[] first, byte[] second) {
        int half = Math.max(first.length, second.length);
        return ByteBuffer.allocate(2 * half).put(first).put(half, second).array();
    }

    private static byte[] png() {
        BufferedImage image = new BufferedImage(4, 2, BufferedImage.TYPE_BYTE_GRAY);
        image.setRGB(1, 1, -1);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return png.toByteArray();
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
