package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.buffer.FrameStore;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.frame.FrameMemory;
import org.mvconceal.core.internal.frame.FrameOrder;
import org.mvconceal.core.internal.frame.Reference;
import org.mvconceal.core.internal.recon.Redirection;
import org.mvconceal.core.internal.syntax.Pps;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.internal.timeline.CodedSlice;
import org.mvconceal.core.internal.timeline.ViewComponent;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;

/** One picture with everything that its headers decide: its frame, reference lists and surroundings. */
final class PictureTask {
    final AccessUnit unit;
    final ViewComponent view;
    final Frame frame;
    /** The frame that is shown: {@link #frame} itself, or the one that it is a field of. */
    Frame whole;

    private final FrameOrder order;
    private final PictureStructure structure;

    /** For each slice, its two lists. */
    final List<List<List<Reference>>> lists;
    /** The frames in those lists, each once. */
    final List<Frame> references;
    /** The addresses that a mask erases. */
    final BitSet mask;
    /** Whether the frame comes finished from another decoder. */
    final boolean shared;
    /** Where the frame's memory comes from and goes back to, if it is reused. */
    private final @Nullable FramePool pool;

    /** Added by the concealers of earlier pictures. */
    final List<Redirection> redirections = new CopyOnWriteArrayList<>();

    /** By view id: the buffered frames. */
    Map<Integer, List<Frame>> buffers = Map.of();
    /** This view's frames that are marked as references. */
    List<Frame> marked = List.of();
    /** The frames of the views before this one. */
    List<Frame> earlierViews = List.of();

    Map<Integer, CameraPosition> cameras = Map.of();

    PictureTask(
            AccessUnit unit,
            ViewComponent view,
            FrameOrder order,
            PictureStructure structure,
            List<List<List<Reference>>> lists,
            BitSet mask,
            @Nullable FramePool pool) {
        this.order = order;
        this.structure = structure;
        this.unit = unit;
        this.view = view;
        this.lists = lists;
        this.mask = mask;
        references = framesIn(0);
        for (Frame other : framesIn(1)) {
            if (!references.contains(other)) {
                references.add(other);
            }
        }
        Frame known = knownFrame();
        shared = known != null;
        this.pool = shared || !view.sps().frameMbsOnly() ? null : pool;
        frame = known != null ? known : newFrame(this.pool);
        whole = frame;
    }

    static PictureType typeOf(List<CodedSlice> slices) {
        int lists = -1;
        for (CodedSlice slice : slices) {
            lists = Math.max(lists, slice.header.type.lists());
        }
        return lists < 0
                ? PictureType.UNKNOWN
                : lists == 0 ? PictureType.I : lists == 1 ? PictureType.P : PictureType.B;
    }

    /** Whether it is known before parsing that nothing of the picture is left. */
    boolean isWhollyLost() {
        return view.slices().isEmpty() || mask.cardinality() == frame.sizeMbs();
    }

    boolean isMbaff() {
        return !view.slices().isEmpty() && view.slices().get(0).header.mbaff();
    }

    Frame newFrame(@Nullable FramePool from) {
        int width = view.sps().widthMbs();
        int height = view.sps().heightMbs() / (structure.isField() ? 2 : 1);
        boolean reference =
                view.slices().isEmpty() ? unit.reference : view.slices().get(0).header.reference;
        return Frame.coded(
                order,
                structure,
                typeOf(view.slices()),
                reference,
                from == null ? new FrameMemory(width, height) : from.take(width, height));
    }

    /** The frames in one list of all slices, each once. */
    List<Frame> framesIn(int list) {
        List<Frame> frames = new ArrayList<>();
        for (List<List<Reference>> pair : lists) {
            for (Reference reference : pair.get(list)) {
                if (!frames.contains(reference.frame())) {
                    frames.add(reference.frame());
                }
            }
        }
        return frames;
    }

    /** Offers the finished frame, which lost nothing, to other decoders of the same packets. */
    void share(@Nullable Picture unfiltered) {
        if (view.slices().get(0).reconstruction == null && redirections.isEmpty() && pool == null) {
            CodedSlice.Reconstruction offer =
                    new CodedSlice.Reconstruction(view.slices(), lists, references, frame, unfiltered);
            view.slices().forEach(slice -> slice.reconstruction = offer);
        }
    }

    /** Completes a frame with this field. Decoders that share both fields share the frame too. */
    void complete(FrameStore store) {
        CodedSlice first = view.slices().isEmpty() ? null : view.slices().get(0);
        Frame woven = store.complete(frame, first == null ? null : first.woven);
        if (first != null && first.woven == null) {
            first.woven = woven;
        }
    }

    /** What the error-free decode has left for this picture to start from, if anything. */
    CodedSlice.@Nullable Reconstruction twin() {
        CodedSlice.Reconstruction clean =
                view.slices().isEmpty() ? null : view.slices().get(0).reconstruction;
        return clean != null
                        && clean.unfiltered() != null
                        && clean.frame().order.isSameAs(order)
                ? clean
                : null;
    }

    /** The same slices on the same reference frames give the same picture. */
    private @Nullable Frame knownFrame() {
        CodedSlice.Reconstruction known = view.slices().isEmpty() || !mask.isEmpty()
                ? null
                : view.slices().get(0).reconstruction;
        if (known == null
                || !known.slices().equals(view.slices())
                || !known.references().equals(references)) {
            return null;
        }
        return known.frame().order.isSameAs(order) ? known.frame() : null;
    }

    OutputPicture output(Repair repair) {
        int tag = -1;
        for (ViewComponent any : unit.views) {
            tag = any.slices().isEmpty() ? tag : any.slices().get(0).tag;
        }
        Pps pps = (view.slices().isEmpty() ? unit.header : view.slices().get(0).header).pps;
        List<List<PictureId>> ids = List.of(otherFramesIn(0), otherFramesIn(1));
        return new OutputPicture(
                view.viewId(), unit.frame, unit.layer, tag, whole, StreamFormat.of(view.sps(), pps), ids, repair, pool);
    }

    /** The frames that a list's pictures are, or are fields of. */
    private List<PictureId> otherFramesIn(int list) {
        if (!structure.isField()) {
            return ids(framesIn(list));
        }
        return framesIn(list).stream()
                .map(field -> field.order.id(PictureStructure.FRAME))
                .filter(id -> !id.equals(whole.id()))
                .distinct()
                .toList();
    }

    static List<PictureId> ids(List<Frame> frames) {
        List<PictureId> ids = new ArrayList<>();
        for (Frame frame : frames) {
            ids.add(frame.id());
        }
        return List.copyOf(ids);
    }
}
