package org.mvconceal.core.encoder;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.mvconceal.core.geometry.View;
import org.mvconceal.core.internal.sei.CameraSei;
import org.mvconceal.core.internal.syntax.LevelScales;
import org.mvconceal.core.internal.syntax.Pps;
import org.mvconceal.core.internal.syntax.SliceGroups;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.internal.syntax.Vui;
import org.mvconceal.core.internal.writer.ParameterSetWriter;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.ViewFrame;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;

/**
 * Turns settings into parameter sets and slice headers. The base view has sets of id 0 and the other views share sets
 * of id 1, as in the MVC conformance streams.
 */
final class Headers {
    /** Long enough that no burst of loss makes the numbers ambiguous. */
    private static final int LOG2_MAX_FRAME_NUM = 12;

    private static final int LOG2_MAX_POC_LSB = 14;

    private static final int CONSTRAINT_SET0 = 0x80;
    private static final int CONSTRAINT_SET1 = 0x40;
    private static final int CONSTRAINT_SET4 = 0x08;

    final Profile profile;
    final StreamPlan plan;
    final FrameRate rate;

    private final EncoderSettings settings;
    private final PictureSize size;
    private final List<Sps> sequenceSets;
    private final List<Pps> pictureSets;

    Headers(EncoderSettings settings, int views, PictureSize size, FrameRate sourceRate) {
        this.settings = settings;
        this.size = size;
        rate = Objects.requireNonNullElse(settings.frameRate, sourceRate);
        profile = profile(settings, views);
        if (!Level.HIGHEST.holdsPicture(mbs(size.width()), mbs(size.height()))) {
            throw new InputException("no level of H.264 allows pictures of " + size);
        }
        plan = StreamPlan.of(settings, profile, views, mbs(size.width()) * mbs(size.height()));
        sequenceSets = views == 1 ? List.of(sequenceSet(0, 0)) : List.of(sequenceSet(0, 0), sequenceSet(1, 0));
        pictureSets = sequenceSets.stream().map(this::pictureSet).toList();
    }

    private static int mbs(int samples) {
        return (samples + 15) / 16;
    }

    private static Profile profile(EncoderSettings settings, int views) {
        boolean groups = settings.sliceGroups > 1;
        Profile usual = settings.partitions ? Profile.EXTENDED : groups ? Profile.BASELINE : Profile.HIGH;
        Profile wanted = Objects.requireNonNullElse(settings.profile, usual);
        boolean high = wanted.idc >= Profile.HIGH.idc;
        refuseIf(settings.partitions && views > 1, "MVC has no data partitions; they need a single view");
        refuseIf(settings.partitions && wanted != Profile.EXTENDED, "data partitions need the Extended profile");
        refuseIf(groups && views > 1, "MVC has no slice groups (FMO); they need a single view");
        refuseIf(groups && hasCabac(wanted), "slice groups (FMO) need the Baseline profile, or Extended");
        refuseIf(views > 1 && !high, "several views need the Stereo High or Multiview High profile");
        refuseIf(views > 2 && wanted == Profile.STEREO_HIGH, "Stereo High holds two views, not " + views);
        refuseIf(views == 1 && wanted.idc > Profile.HIGH.idc, "one view needs the profile Baseline, Main or High");
        refuseIf(
                !hasCabac(wanted) && Boolean.TRUE.equals(settings.cabac),
                "the " + wanted.title() + " profile has no CABAC");
        refuseIf(!high && Boolean.TRUE.equals(settings.transform8x8), "the 8x8 transform needs the High profile");
        if (wanted != Profile.HIGH || views == 1) {
            return wanted;
        }
        return views == 2 ? Profile.STEREO_HIGH : Profile.MULTIVIEW_HIGH;
    }

    private static boolean hasCabac(Profile profile) {
        return profile != Profile.BASELINE && profile != Profile.EXTENDED;
    }

    private static void refuseIf(boolean condition, String reason) {
        if (condition) {
            throw new InputException(reason);
        }
    }

    /** The base view's set and, with several views, the subset one; their levels are not known yet. */
    List<Sps> sequenceSets() {
        return sequenceSets;
    }

    private Sps sequenceSet(int id, int level) {
        List<Sps.ViewDependency> views = plan.layout().views().stream()
                .map(view -> new Sps.ViewDependency(view.id(), lists(view.anchor()), lists(view.nonAnchor())))
                .toList();
        return new Sps(
                id == 0 && views.size() > 1 ? Profile.HIGH.idc : profile.idc,
                level,
                id,
                false,
                null,
                LOG2_MAX_FRAME_NUM,
                new Sps.PictureOrder(0, LOG2_MAX_POC_LSB, false, 0, 0, List.of()),
                plan.buffer().references(),
                false,
                mbs(size.width()),
                mbs(size.height()),
                true,
                false,
                true,
                new Sps.Crop(0, 0, size.width(), size.height()),
                new Vui(rate.perSecond()),
                id == 0 ? List.of() : views);
    }

    private static List<List<Integer>> lists(View.References references) {
        return List.of(references.list0(), references.list1());
    }

    private Pps pictureSet(Sps sps) {
        int count = settings.sliceGroups;
        SliceGroups groups = settings.sliceGroupMap == EncoderSettings.SliceGroupMap.DISPERSED
                ? new SliceGroups(count, 1, List.of())
                : new SliceGroups(count, 0, Collections.nCopies(count, sps.widthMbs()));
        return new Pps(
                sps.id(),
                sps.id(),
                Objects.requireNonNullElse(settings.cabac, hasCabac(profile)),
                false,
                count == 1 ? SliceGroups.SINGLE : groups,
                1,
                1,
                false,
                0,
                settings.qp,
                0,
                settings.deblocking != EncoderSettings.Deblocking.ON,
                settings.constrainedIntra,
                false,
                Objects.requireNonNullElse(settings.transform8x8, sps.profile() >= Profile.HIGH.idc),
                null,
                0);
    }

    /** The NAL units that open the stream, given a level for each of the {@link #sequenceSets()}. */
    List<byte[]> opening(List<Level> levels) {
        List<byte[]> units = new ArrayList<>();
        for (int id = 0; id < levels.size(); id++) {
            int constraints = profile == Profile.BASELINE
                    ? CONSTRAINT_SET0 | (settings.sliceGroups == 1 ? CONSTRAINT_SET1 : 0)
                    : levels.size() > 1 && id == 0 ? CONSTRAINT_SET4 : 0;
            // A subset set may not carry timing (H.7.4.2.1.1), and decoders disagree on whether its buffer size counts
            // one view or all, so it has no VUI.
            ParameterSetWriter.Usability usability = id > 0 || settings.plainHeaders
                    ? null
                    : new ParameterSetWriter.Usability(
                            rate, plan.buffer().reorder(), plan.buffer().frames());
            units.add(ParameterSetWriter.sequence(sequenceSet(id, levels.get(id).idc()), constraints, usability));
        }
        pictureSets.forEach(pps -> units.add(ParameterSetWriter.picture(pps)));
        if (levels.size() > 1 && !settings.plainHeaders) {
            units.add(CameraSei.write(plan.layout().positions()));
        }
        return units;
    }

    /** The header of a picture's slices, but for their first macroblock. */
    SliceHeader slice(PlannedUnit unit, int viewIndex, ReferenceWindow.Marking step) {
        CodedPicture picture = unit.pictures().get(viewIndex);
        requireUnambiguous(unit.frame(), step);
        int set = Math.min(viewIndex, 1);
        SliceHeader h = new SliceHeader(sequenceSets.get(set), pictureSets.get(set), LevelScales.FLAT);
        h.viewId = picture.id().view();
        h.viewIndex = viewIndex;
        h.reference = step.reference();
        h.idr = unit.frame() == 0;
        h.partitioned = settings.partitions && !h.idr;
        h.anchor = picture.anchor();
        h.interView = unit.usesBetweenViews(picture);
        h.type = SliceType.valueOf(picture.type().name());
        h.frameNum = step.number() % h.sps.maxFrameNum();
        h.pocLsb = 2 * unit.frame() & (1 << LOG2_MAX_POC_LSB) - 1;
        h.spatialDirect = true;
        h.refCount[0] = picture.list0().size();
        h.refCount[1] = picture.list1().size();
        View.References others = plan.layout().views().get(viewIndex).references(picture.anchor());
        h.modifications = List.of(
                modifications(picture, 0, others.list0(), step), modifications(picture, 1, others.list1(), step));
        h.adaptiveMarking = !step.dropped().isEmpty();
        h.markings = step.dropped().stream()
                .map(number -> new SliceHeader.Marking(1, step.number() - number - 1, 0))
                .toList();
        List<Integer> offsets = plan.qpOffsets();
        int qp = settings.qp + offsets.get(Math.min(picture.layer(), offsets.size() - 1));
        h.qp = Math.max(0, Math.min(EncoderSettings.MAX_QP, qp));
        h.deblockingIdc = switch (settings.deblocking) {
            case ON -> 0;
            case OFF -> 1;
            case WITHIN_SLICES -> 2;
        };
        return h;
    }

    /** Only a structure built by hand can hold a reference for so long that frame_num or the picture order wraps. */
    private static void requireUnambiguous(int frame, ReferenceWindow.Marking step) {
        for (int held : new TreeSet<>(step.numbers().keySet())) {
            int age = step.number() - Objects.requireNonNull(step.numbers().get(held));
            if (age >= (1 << LOG2_MAX_FRAME_NUM) - 1
                    || (age == 1 && Math.abs(frame - held) >= 1 << LOG2_MAX_POC_LSB - 2)) {
                throw new InputException(
                        "frame " + held + " is still a reference at frame " + frame + ", which is too far from it");
            }
        }
    }

    /** Names every entry (8.2.4.3, H.8.2.2), so that a list does not shift when a picture outside it is lost. */
    private static List<SliceHeader.Modification> modifications(
            CodedPicture picture, int list, List<Integer> otherViews, ReferenceWindow.Marking step) {
        List<SliceHeader.Modification> steps = new ArrayList<>();
        int lastNumber = step.number();
        int lastViewIndex = -1;
        for (ViewFrame reference : picture.list(list)) {
            if (reference.view() == picture.id().view()) {
                int number = Objects.requireNonNull(step.numbers().get(reference.frame()));

                steps.add(new SliceHeader.Modification(number < lastNumber ? 0 : 1, Math.abs(number - lastNumber) - 1));
                lastNumber = number;
            } else {
                int index = otherViews.indexOf(reference.view());
                steps.add(new SliceHeader.Modification(
                        index < lastViewIndex ? 4 : 5, Math.abs(index - lastViewIndex) - 1));
                lastViewIndex = index;
            }
        }
        return steps;
    }
}
