package org.mvconceal.core.internal.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.recon.FrameBuilder;
import org.mvconceal.core.internal.recon.Reconstructor;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.writer.SliceWriter;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;

/** Walks a picture slice by slice. Each macroblock is decided, written, and then decoded as a decoder would. */
public final class PictureCoder {
    /** RawMbBits / 32: the bins that a macroblock may have for free (7.4.2.10). */
    private static final int FREE_BINS = 96;

    private final PictureJob job;
    private final SliceHeader header;
    private final List<List<Reference>> lists;
    private final FrameBuilder builder;
    private final SliceWriter writer;
    private final CurrentMacroblock site;
    private final ModeDecision decision;
    private final Reconstructor reconstructor = new Reconstructor();
    private final List<byte[]> slices = new ArrayList<>();
    private int sliceMbs;
    private int longestSlice;
    private long predictionError;
    private int interMbs;

    private PictureCoder(PictureJob job) {
        this.job = job;
        header = job.header();
        lists = job.lists().stream()
                .map(list -> list.stream().map(this::reference).toList())
                .toList();
        builder = new FrameBuilder(new Frame(
                new PictureId(header.viewId, 2 * job.frame()),
                PictureType.valueOf(header.type.name()),
                header.reference,
                header.sps.widthMbs(),
                header.sps.heightMbs()));
        writer = SliceWriter.of(header);
        site = new CurrentMacroblock(builder.startSlice(header, lists), job.source(), writer);
        decision = new ModeDecision(site, job);
    }

    public static CodedFrame code(PictureJob job) {
        return new PictureCoder(job).run();
    }

    private Reference reference(CodedFrame coded) {
        boolean sameView = coded.frame().id().view() == header.viewId;
        return new Reference(coded.frame(), sameView ? Reference.Term.SHORT_TERM : Reference.Term.INTER_VIEW);
    }

    private CodedFrame run() {
        byte[] groups = header.pps.groups().map(header.sps, 0);
        for (int group = 0; group < header.pps.groups().count(); group++) {
            for (int address = 0; address < groups.length; address++) {
                if (groups[address] == group) {
                    macroblock(address);
                }
            }
            endSlice();
        }
        padForBins();
        builder.deblock();
        builder.frame.finish();
        return new CodedFrame(
                builder.frame, job.pyramid(), List.copyOf(slices), longestSlice, predictionError, interMbs);
    }

    private void macroblock(int address) {
        if (sliceMbs == 0) {
            site.enter(builder.startSlice(header, lists));
            writer.startSlice(address);
        }
        site.moveTo(address);
        Macroblock mb = decision.decide();
        if (sliceMbs == 0 || job.limits().sliceBytes() == Integer.MAX_VALUE) {
            writer.write(mb);
        } else if (!writer.writeWithin(mb, job.limits().sliceBytes())) {
            // In a new slice it has no neighbours, so it must be decided again.
            endSlice();
            macroblock(address);
            return;
        }
        reconstruct(mb);
        if (++sliceMbs == job.limits().sliceMbs()) {
            endSlice();
        }
    }

    private void reconstruct(Macroblock mb) {
        if (mb.type.isIntra()) {
            site.frame.motion.clear(mb.address);
            reconstructor.reconstruct(site.slice, mb);
        } else {
            site.predictor.derive(mb);
            reconstructor.inter.predict(site.slice, mb.address, mb.type);
            predictionError += site.squaredError(0);
            interMbs++;
            reconstructor.addResidual(site.slice, mb);
        }
        builder.add(site.slice, mb);
    }

    private void endSlice() {
        if (sliceMbs > 0) {
            slices.addAll(writer.endSlice());
            longestSlice = Math.max(longestSlice, sliceMbs);
            sliceMbs = 0;
        }
    }

    /** Appends cabac_zero_words if the picture has more bins than its bytes allow (9.3.4.6). */
    private void padForBins() {
        long needed = (3 * (writer.bins() - (long) FREE_BINS * header.sps.sizeMbs()) + 31) / 32;
        long missing = needed - slices.stream().mapToLong(slice -> slice.length).sum();
        if (missing > 0) {
            byte[] last = slices.get(slices.size() - 1);
            byte[] padded = Arrays.copyOf(last, last.length + (int) (missing + 2) / 3 * 3);
            for (int i = last.length + 2; i < padded.length; i += 3) {
                padded[i] = 3;
            }
            slices.set(slices.size() - 1, padded);
        }
    }
}
