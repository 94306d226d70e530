package org.mvconceal.concealment.ebian;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.BlockMethod;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.OverlappedCompensation;
import org.mvconceal.concealment.parts.Partitioning;
import org.mvconceal.concealment.parts.Step;
import org.mvconceal.concealment.parts.WeightedAverage;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.text.Spec;

/** The thesis's algorithms (sections 5.6.3 to 5.6.5), which differ in the stages that are switched on. */
final class EbianConcealer extends BlockMethod {
    /** The stages that a method has unless its options say otherwise. */
    record Stages(boolean siv, CandidateSearch.Pattern candidates, boolean enhance) {
        String options() {
            String enhancement = enhance ? "on" : "off";
            return "siv=" + (siv ? "on" : "off") + " candidates="
                    + candidates.name().toLowerCase(Locale.ROOT)
                    + " wbmdc=" + enhancement + " obmc=" + enhancement
                    + " size=estimate|16x16|16x8|8x16|8x8 side-info=none|mode layers=2 range=8 step=quarter power=2"
                    + " intra-share=100 split-votes=2 split-distance=8 " + SivConcealer.OPTIONS + " " + OPTIONS;
        }
    }

    private enum SideInfo {
        NONE,
        MODE
    }

    private final ModeEstimate estimate;
    private final @Nullable Partitioning fixedSize;
    private final SideInfo sideInfo;
    private final @Nullable SpatialInterView siv;
    private final VariableObma matcher;
    private final @Nullable WeightedBlocks wbmdc;
    private final @Nullable OverlappedCompensation obmc;
    private List<ViewDisparity> views = List.of();

    EbianConcealer(Spec spec, Stages stages) {
        super(spec);
        estimate = new ModeEstimate(
                spec.integer("intra-share", 100, 1, 100),
                spec.integer("split-votes", 2, 1, 3),
                spec.integer("split-distance", 8, 1, 1024));
        fixedSize = spec.text("size", "estimate").equalsIgnoreCase("estimate") ? null : Partitioning.parse(spec, "");
        sideInfo = spec.choice("side-info", SideInfo.NONE);
        SpatialInterView forIntra = SivConcealer.stage(spec);
        siv = spec.flag("siv", stages.siv()) ? forIntra : null;
        CandidateSearch search = new CandidateSearch(
                spec.choice("candidates", stages.candidates()),
                spec.integer("range", 8, 1, 64),
                spec.choice("step", Step.QUARTER));
        matcher = new VariableObma(search, spec.integer("layers", 2, 1, 8));
        double power = spec.decimal("power", 2, 0, 16);
        wbmdc = spec.flag("wbmdc", stages.enhance()) ? new WeightedBlocks(power) : null;
        obmc = spec.flag("obmc", stages.enhance()) ? new OverlappedCompensation() : null;
    }

    @Override
    public boolean usesLostInformation() {
        return sideInfo == SideInfo.MODE;
    }

    @Override
    protected void startPicture(LostBlock block) {
        views = ViewDisparity.all(block);
    }

    @Override
    protected void concealIntra(LostBlock block) {
        if (siv == null) {
            WeightedAverage.conceal(block);
        } else {
            siv.conceal(block, views);
        }
    }

    @Override
    protected void concealInter(LostBlock block) {
        MacroblockType type =
                usesLostInformation() ? block.damaged().lostType(block.address()) : MacroblockType.UNKNOWN;
        boolean known = type != MacroblockType.UNKNOWN;
        // With intra=temporal, an I picture comes here, and that all its macroblocks are intra says nothing.
        if (siv != null
                && block.picture().type() != PictureType.I
                && (known ? type.isIntra() : estimate.isIntra(block))) {
            concealIntra(block);
        } else if (fixedSize != null) {
            concealPartitions(block, fixedSize);
        } else {
            concealPartitions(block, known ? ModeEstimate.sizeOf(type) : estimate.size(block));
        }
    }

    private void concealPartitions(LostBlock block, Partitioning size) {
        List<BestMatch> matches = List.of();

        for (int partition = 0; partition < size.count(); partition++) {
            matches = matcher.match(block, views, size, partition);
            block.predict(VariableObma.best(matches), size, partition);
        }
        ConcealmentSource source = block.recordedSource();
        if (size == Partitioning.WHOLE && wbmdc != null) {
            source = wbmdc.fill(block, matches);
        } else if (size != Partitioning.WHOLE && obmc != null) {
            obmc.weighted(block);
        }
        block.done(source);
    }
}
