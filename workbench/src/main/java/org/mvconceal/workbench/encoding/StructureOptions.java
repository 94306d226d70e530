package org.mvconceal.workbench.encoding;

import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Values;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;

/** The options that say which pictures predict from which, in time and between views. */
public final class StructureOptions {
    private static final String DEFAULT_GEOMETRY = "line";
    private static final int DEFAULT_VIEWS = 3;
    private static final int DEFAULT_GOP = 8;
    private static final int DEFAULT_B_PICTURES = 2;

    private enum GopPattern {
        HIERARCHICAL,
        IPPP,
        IBBP,
        RESILIENT
    }

    private StructureOptions() {}

    static Usage addGeometry(Usage usage) {
        return usage.option(
                "geometry",
                "NAME|FILE",
                "line (default), line-ipp, simulcast, grid:RxC, star:N, arc, a TOML file or a JMVC .cfg");
    }

    /** For commands that have no input to count the views of. */
    public static Usage addViews(Usage usage) {
        return addGeometry(usage)
                .option("views", "N", "how many, if the geometry leaves it open (default " + DEFAULT_VIEWS + ")");
    }

    static ViewLayout layout(Arguments arguments, int views) {
        return Geometries.load().layout(arguments.text("geometry").orElse(DEFAULT_GEOMETRY), views);
    }

    public static ViewLayout layout(Arguments arguments) {
        int views = arguments.integer("views", DEFAULT_VIEWS, 1, ViewLayout.MAX_VIEWS);
        return arguments.has("views")
                ? layout(arguments, views)
                : Geometries.load().layoutOfAnySize(arguments.text("geometry").orElse(DEFAULT_GEOMETRY), views);
    }

    public static Usage addGop(Usage usage) {
        return usage.option("structure", "NAME", "hierarchical (default), ippp, ibbp or resilient")
                .option(
                        "gop",
                        "N",
                        "hierarchical: frames between key pictures (default 8); others: the intra period (default 15)")
                .option("intra-period", "N", "frames between anchor pictures, 0 for only the first (default: the GOP)")
                .option("b-frames", "N", "B pictures between key pictures in ibbp and resilient (default 2)")
                .option("refs", "N", "temporal references in each list (default 1)")
                .flag("anchors-only", "predict between views at anchor pictures only");
    }

    public static ViewLayout dependencies(Arguments arguments, ViewLayout layout) {
        return arguments.has("anchors-only") ? layout.atAnchorsOnly() : layout;
    }

    /** With {@code prefersP}, the structure is IPPP unless the user names another. */
    public static Gop gop(Arguments arguments, boolean prefersP) {
        GopPattern pattern = arguments
                .parsed("structure", text -> Values.choice("structure", text, GopPattern.class, InputException::new))
                .orElse(
                        arguments.has("b-frames")
                                ? GopPattern.IBBP
                                : prefersP ? GopPattern.IPPP : GopPattern.HIERARCHICAL);
        if (arguments.has("b-frames") && (pattern == GopPattern.IPPP || pattern == GopPattern.HIERARCHICAL)) {
            throw new UsageException("--b-frames goes with --structure ibbp or resilient");
        }
        int bPictures = arguments.integer(
                "b-frames", DEFAULT_B_PICTURES, pattern == GopPattern.RESILIENT ? 1 : 0, Gop.MAX_SIZE - 1);
        Gop gop = switch (pattern) {
            case HIERARCHICAL -> Gop.hierarchical(arguments.integer("gop", DEFAULT_GOP, 1, Gop.MAX_SIZE));
            case IPPP -> Gop.ippp();
            case IBBP -> Gop.ibbp(bPictures);
            case RESILIENT -> Gop.resilient(bPictures);
        };
        int period = gop.intraPeriod();
        if (pattern != GopPattern.HIERARCHICAL) {
            period = arguments.integer("gop", period, 1, Integer.MAX_VALUE);
        }
        return gop.withIntraPeriod(arguments.integer("intra-period", period, 0, Integer.MAX_VALUE))
                .withReferences(arguments.integer("refs", 1, 1, Gop.MAX_REFERENCES));
    }
}
