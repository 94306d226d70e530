package org.mvconceal.workbench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.AttributedCharacterIterator;
import java.util.function.Consumer;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.util.Matrix;

/** Draws the lines, plain fills and text of a plot on a PDF page. Text in other fonts than ours becomes outlines. */
final class PdfGraphics extends AbstractGraphics2D {
    static final String PRODUCER = "mvconceal";

    private static final double FLATNESS = 0.02;

    private interface Marks {
        void write() throws IOException;
    }

    private final PDPageContentStream page;
    private final PlotFont font;
    private final PDFont embedded;
    private final Graphics2D measuring = measuring();

    private PdfGraphics(PDPageContentStream page, PlotFont font, PDFont embedded, GraphicContext context) {
        super(false);
        this.page = page;
        this.font = font;
        this.embedded = embedded;
        gc = context;
    }

    /** Measures text as a PDF page sets it. */
    static Graphics2D measuring() {
        Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        return graphics;
    }

    /** A page of that size in the drawing's units, of which each is {@code scale} points. It has no date. */
    static byte[] document(
            String title, int width, int height, float scale, PlotFont font, Consumer<Graphics2D> drawing) {
        try (PDDocument document = new PDDocument()) {
            document.setDocumentId(0L);
            document.getDocumentInformation().setTitle(title);
            document.getDocumentInformation().setProducer(PRODUCER);
            PDPage page = new PDPage(new PDRectangle(Math.round(width * scale), height * scale));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(new Matrix(scale, 0, 0, -scale, 0, height * scale));
                drawing.accept(new PdfGraphics(content, font, font.embedIn(document), new GraphicContext()));
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            document.save(out, CompressParameters.NO_COMPRESSION);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void draw(Shape shape) {
        BasicStroke stroke = (BasicStroke) getStroke();
        mark(() -> {
            page.setStrokingColor((Color) getPaint());
            page.setLineWidth(stroke.getLineWidth());
            page.setLineCapStyle(stroke.getEndCap());
            page.setLineJoinStyle(stroke.getLineJoin());
            if (stroke.getDashArray() != null) {
                page.setLineDashPattern(stroke.getDashArray(), stroke.getDashPhase());
            }
            path(shape);
            page.stroke();
        });
    }

    @Override
    public void fill(Shape shape) {
        mark(() -> {
            page.setNonStrokingColor((Color) getPaint());
            path(shape);
            page.fill();
        });
    }

    @Override
    public void drawString(String text, float x, float y) {
        if (!font.sets(text, getFont())) {
            fill(new TextLayout(text, getFont(), measuring.getFontRenderContext())
                    .getOutline(AffineTransform.getTranslateInstance(x, y)));
            return;
        }
        mark(() -> {
            page.setNonStrokingColor((Color) getPaint());
            page.beginText();
            page.setFont(embedded, getFont().getSize2D());
            page.setTextMatrix(new Matrix(1, 0, 0, -1, x, y));
            page.showText(text);
            page.endText();
        });
    }

    @Override
    public void drawString(AttributedCharacterIterator text, float x, float y) {
        throw notInPlots();
    }

    /** Writes under the present transform and clip. */
    private void mark(Marks marks) {
        try {
            page.saveGraphicsState();
            if (!getTransform().isIdentity()) {
                page.transform(new Matrix(getTransform()));
            }
            if (getClip() != null) {
                path(getClip());
                page.clip();
            }
            marks.write();
            page.restoreGraphicsState();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void path(Shape shape) throws IOException {
        float[] point = new float[6];
        for (PathIterator path = shape.getPathIterator(null, FLATNESS); !path.isDone(); path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
                default -> page.closePath();
            }
        }
    }

    @Override
    public Graphics create() {
        return new PdfGraphics(page, font, embedded, (GraphicContext) gc.clone());
    }

    @Override
    public FontMetrics getFontMetrics(Font of) {
        return measuring.getFontMetrics(of);
    }

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        return measuring.getDeviceConfiguration();
    }

    @Override
    public void dispose() {
        measuring.dispose();
    }

    private static UnsupportedOperationException notInPlots() {
        return new UnsupportedOperationException("a PDF plot has only lines, fills and plain text");
    }

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        throw notInPlots();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        throw notInPlots();
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw notInPlots();
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw notInPlots();
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int dx, int dy) {
        throw notInPlots();
    }

    @Override
    public void setXORMode(Color colour) {
        throw notInPlots();
    }
}
