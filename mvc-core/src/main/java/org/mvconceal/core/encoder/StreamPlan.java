package org.mvconceal.core.encoder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mvconceal.core.geometry.Geometries;
import org.mvconceal.core.geometry.View;
import org.mvconceal.core.geometry.ViewLayout;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.Gop;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.core.structure.ViewFrame;
import org.mvconceal.sequences.InputException;

/** The views and the structure that a stream will have, fitted to the decoded picture buffer that levels allow. */
record StreamPlan(
        ViewLayout layout,
        Supplier<Schedule> schedules,
        BufferPlan buffer,
        List<Integer> qpOffsets,
        List<String> warnings) {
    private static final int CUSTOMARY_GOP = 8;

    /** Each view is an operation point too, and those of one or two views allow no more (H.10.2.1 f and x). */
    private static final int FRAMES_OF_A_VIEW_ALONE = 8;

    static StreamPlan of(EncoderSettings settings, Profile profile, int views, int sizeMbs) {
        ViewLayout layout =
                settings.layout != null ? settings.layout : Geometries.load().layout("line", views);
        PredictionStructure structure = settings.structure;
        int planned =
                structure != null ? structure.views().size() : layout.views().size();
        if (planned != views || layout.views().size() != views) {
            throw new InputException("the geometry or structure does not have the input's " + views + " views");
        }
        if (structure != null) {
            List<Integer> offsets = offsets(settings, Gop.hierarchical(CUSTOMARY_GOP));
            ViewLayout derived = layoutOf(structure, layout);
            List<PlannedUnit> units = PlannedUnit.split(structure.pictures(), views, List.of());
            check(units, settings, profile);
            BufferPlan buffer = fit(units, views, sizeMbs).orElseThrow(() -> tooLarge(views));
            return new StreamPlan(derived, () -> Schedule.of(structure), buffer, offsets, List.of());
        }
        boolean onlyP = profile == Profile.BASELINE || settings.correction.alpha() > 0;
        Gop wanted = settings.gop != null ? settings.gop : onlyP ? Gop.ippp() : Gop.hierarchical(CUSTOMARY_GOP);
        check(sample(wanted), settings, profile);
        for (int references = wanted.references(); references > 0; references--) {
            for (int layers = wanted.maxLayers(); layers > 0; layers--) {
                Gop gop = wanted.withReferences(references).withMaxLayers(layers);
                Optional<BufferPlan> buffer = fit(sample(gop), views, sizeMbs);
                if (buffer.isPresent()) {
                    return new StreamPlan(
                            layout,
                            () -> Schedule.of(gop, layout),
                            buffer.get(),
                            offsets(settings, gop),
                            cuts(wanted, gop, views));
                }
            }
            // References give way only to the limit for a view alone; what the views together cannot hold is refused.
            if (BufferPlan.fit(sample(wanted.withMaxLayers(1)), Level.HIGHEST.framesPerView(sizeMbs, views))
                    .isEmpty()) {
                break;
            }
        }
        throw tooLarge(views);
    }

    private static List<String> cuts(Gop wanted, Gop fitted, int views) {
        String reason = ", to fit the buffer that levels allow " + views + (views == 1 ? " view" : " views");
        List<String> warnings = new ArrayList<>();
        if (fitted.maxLayers() < wanted.maxLayers()) {
            warnings.add("the hierarchy is cut to " + fitted.maxLayers() + " layers of B pictures" + reason);
        }
        if (fitted.references() < wanted.references()) {
            warnings.add("the references are cut to " + fitted.references() + reason);
        }
        return List.copyOf(warnings);
    }

    private static List<Integer> offsets(EncoderSettings settings, Gop gop) {
        return settings.qpOffsets.isEmpty() ? gop.qpOffsets() : settings.qpOffsets;
    }

    private static void check(List<PlannedUnit> units, EncoderSettings settings, Profile profile) {
        List<CodedPicture.Type> types =
                units.stream().map(unit -> unit.pictures().get(0).type()).toList();
        if (profile == Profile.BASELINE && types.contains(CodedPicture.Type.B)) {
            throw new InputException((settings.sliceGroups > 1
                            ? "slice groups need the Baseline profile, which"
                            : "the Baseline profile")
                    + " has no B pictures; use the structure ippp");
        }
        if (settings.correction.alpha() > 0 && !types.contains(CodedPicture.Type.P)) {
            throw new InputException("vector correction works on P pictures, and this structure has none; use ippp, or"
                    + " a longer intra period");
        }
    }

    private static InputException tooLarge(int views) {
        return new InputException("no level has a picture buffer for this structure with " + views
                + (views == 1 ? " view" : " views") + " of this size; use fewer references or views");
    }

    private static Optional<BufferPlan> fit(List<PlannedUnit> units, int views, int sizeMbs) {
        int most = views > 1 ? FRAMES_OF_A_VIEW_ALONE : Integer.MAX_VALUE;
        return BufferPlan.fit(units, Math.min(most, Level.HIGHEST_CLASSIC.framesPerView(sizeMbs, views)))
                .or(() -> BufferPlan.fit(units, Math.min(most, Level.HIGHEST.framesPerView(sizeMbs, views))));
    }

    /** One view of the pattern, long enough to show every state of the buffer; a long intra period is shortened. */
    private static List<PlannedUnit> sample(Gop gop) {
        int steady = (Gop.MAX_REFERENCES + 2) * gop.size();
        int period = Math.min(gop.intraPeriod(), steady + gop.intraPeriod() % gop.size());
        Schedule schedule = Schedule.of(gop.withIntraPeriod(period), ViewLayout.single());
        List<PlannedUnit> units = new ArrayList<>();
        while (units.size() <= steady + 2 * period) {
            units.addAll(schedule.next(frame -> frame));
        }
        return units;
    }

    /** The structure's views with the dependencies that it uses; cameras are paired with them in order of id. */
    private static ViewLayout layoutOf(PredictionStructure structure, ViewLayout cameras) {
        List<Integer> ids = structure.views().stream().sorted().toList();
        List<View> views = new ArrayList<>();
        for (int id : structure.views()) {
            List<CodedPicture> own = structure.pictures().stream()
                    .filter(p -> p.id().view() == id)
                    .toList();
            List<CodedPicture> nonAnchors =
                    own.stream().filter(p -> !p.anchor()).toList();
            views.add(new View(
                    id,
                    List.copyOf(cameras.positions().values()).get(ids.indexOf(id)),
                    new View.References(otherViews(own, 0), otherViews(own, 1)),
                    new View.References(otherViews(nonAnchors, 0), otherViews(nonAnchors, 1))));
        }
        return new ViewLayout(views);
    }

    private static List<Integer> otherViews(List<CodedPicture> pictures, int list) {
        return pictures.stream()
                .flatMap(p -> p.list(list).stream().map(ViewFrame::view).filter(view -> view != p.id().view()))
                .distinct()
                .toList();
    }
}
