package org.mvconceal.sequences;

/** An 8-bit 4:2:0 picture of even size. */
public record Picture(Plane luma, Plane cb, Plane cr) {
    /** A picture of zeros. */
    public static Picture allocate(int width, int height) {
        return allocate(width, height, 0);
    }

    /** A picture of zeros with a margin of that many luma samples, and half as many chroma samples. */
    public static Picture allocate(int width, int height, int margin) {
        return new Picture(
                new Plane(width, height, margin),
                new Plane(width / 2, height / 2, margin / 2),
                new Plane(width / 2, height / 2, margin / 2));
    }

    public int width() {
        return luma.width();
    }

    public int height() {
        return luma.height();
    }

    /** Plane 0 is luma, 1 is Cb and 2 is Cr. */
    public Plane plane(int component) {
        return component == 0 ? luma : component == 1 ? cb : cr;
    }

    /** A window that shares this picture's samples; all four numbers are even and count luma samples. */
    public Picture crop(int x, int y, int w, int h) {
        return new Picture(
                luma.crop(x, y, w, h), cb.crop(x / 2, y / 2, w / 2, h / 2), cr.crop(x / 2, y / 2, w / 2, h / 2));
    }

    /** A window on the top field for parity 0, or on the bottom field for 1. */
    public Picture field(int parity) {
        return new Picture(luma.field(parity), cb.field(parity), cr.field(parity));
    }

    /** Copies all of {@code source} so that its first luma sample lands at the even position (x, y). */
    public void paste(Picture source, int x, int y) {
        luma.paste(source.luma, x, y);
        cb.paste(source.cb, x / 2, y / 2);
        cr.paste(source.cr, x / 2, y / 2);
    }

    /** Fills a rectangle, given in even luma coordinates, with a colourless level. */
    public void fillGrey(int x, int y, int w, int h, int level) {
        luma.fill(x, y, w, h, level);
        cb.fill(x / 2, y / 2, w / 2, h / 2, 128);
        cr.fill(x / 2, y / 2, w / 2, h / 2, 128);
    }

    /** Fills the margins with the nearest edge samples. */
    public void extendEdges() {
        luma.extendEdges();
        cb.extendEdges();
        cr.extendEdges();
    }
}
