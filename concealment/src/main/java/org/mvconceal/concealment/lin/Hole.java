package org.mvconceal.concealment.lin;

/** The three interpolations of Lin, Wang, Chuang and Fu (section 2.2.2), from one loop around a lost macroblock. */
final class Hole {
    private final Surround surround;
    private final Edges edges;
    private final DirectionalInterpolation.Selection selection;
    private final int loop;
    private double sum;
    private double weight;

    /** With loop 2, the first loop is taken as lost too. */
    Hole(Surround surround, Edges edges, DirectionalInterpolation.Selection selection, int loop) {
        this.surround = surround;
        this.edges = edges;
        this.selection = selection;
        this.loop = loop;
    }

    /** BI: from the loop's four samples in this row and column; mid-grey if all are missing. */
    double bilinear(int x, int y) {
        sum = 0;
        weight = 0;
        addEnds(x, y, 1, 0, 1);
        addEnds(x, y, 0, 1, 1);
        return weight == 0 ? 128 : sum / weight;
    }

    /** SDI: along one edge direction. */
    double selective(int x, int y) {
        if (edges.isEmpty()) {
            return bilinear(x, y);
        }
        double scale = 16.0 / surround.side();
        int direction = selection == DirectionalInterpolation.Selection.NEAREST
                ? edges.nearest(scale * x, scale * y)
                : edges.strongest();
        sum = 0;
        weight = 0;
        addEnds(x, y, edges.cos(direction), edges.sin(direction), 1);
        return weight == 0 ? bilinear(x, y) : sum / weight;
    }

    /** MDI: along all edge directions, each by its strength. */
    double multiple(int x, int y) {
        sum = 0;
        weight = 0;
        for (int direction = 0; direction < edges.directionCount(); direction++) {
            if (edges.strength(direction) > 0) {
                addEnds(x, y, edges.cos(direction), edges.sin(direction), edges.strength(direction));
            }
        }
        return weight == 0 ? bilinear(x, y) : sum / weight;
    }

    /** Adds the two points where a line through the sample meets the loop; the nearer counts for more. */
    private void addEnds(int x, int y, double dx, double dy, double strength) {
        double ahead = Math.min(toLoop(x, dx), toLoop(y, dy));
        double behind = Math.min(toLoop(x, -dx), toLoop(y, -dy));
        addPoint(x + ahead * dx, y + ahead * dy, strength * behind / (ahead + behind));
        addPoint(x - behind * dx, y - behind * dy, strength * ahead / (ahead + behind));
    }

    private double toLoop(int position, double step) {
        return (step > 0 ? surround.side() - 1 + loop - position : position + loop) / Math.abs(step);
    }

    /** A point between two samples of the loop is shared between them. */
    private void addPoint(double x, double y, double share) {
        int fineX = (int) Math.round(64 * x);
        int fineY = (int) Math.round(64 * y);
        double fraction = ((fineX | fineY) & 63) / 64.0;
        addSample(surround.get(fineX >> 6, fineY >> 6), share * (1 - fraction));
        addSample(surround.get(fineX + 63 >> 6, fineY + 63 >> 6), share * fraction);
    }

    private void addSample(int sample, double share) {
        if (sample != Surround.MISSING) {
            sum += share * sample;
            weight += share;
        }
    }
}
