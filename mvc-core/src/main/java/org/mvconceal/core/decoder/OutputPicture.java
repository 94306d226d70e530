package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.Restorer;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Picture;

/**
 * A frame for display, woven if it was coded as two fields. It never changes, and may be kept unless it is released.
 */
public final class OutputPicture {
    /** The sender's frame number of the access unit's slices, or -1 if none arrived. */
    final int tag;

    private final int frame;
    private final int layer;
    private final Frame decoded;
    private final StreamFormat format;
    private final List<List<PictureId>> references;
    private final Repair repair;
    private final int view;
    private final boolean held;
    private final @Nullable FramePool pool;

    /** At the coded size: the decoded samples, or what a restorer made of them. */
    private final Picture samples;

    OutputPicture(
            int view,
            int frame,
            int layer,
            int tag,
            Frame decoded,
            StreamFormat format,
            List<List<PictureId>> references,
            Repair repair,
            @Nullable FramePool pool) {
        this.pool = pool;
        held = false;
        this.view = view;
        this.frame = frame;
        this.layer = layer;
        this.tag = tag;
        this.decoded = decoded;
        this.format = format;
        this.references = references;
        this.repair = repair;
        samples = decoded.samples();
    }

    private OutputPicture(OutputPicture other, int frame, Picture samples, Repair repair, boolean held) {
        this.frame = frame;
        this.samples = samples;
        this.repair = repair;
        this.held = held;
        pool = other.pool;
        view = other.view;
        layer = other.layer;
        decoded = other.decoded;
        format = other.format;
        tag = held ? -1 : other.tag;
        references = held ? List.of(List.of(), List.of()) : other.references;
    }

    /** A grey picture for a view that has nothing to show yet. */
    static OutputPicture grey(int view, int frame, StreamFormat format) {
        Frame grey = Frame.grey(new PictureId(view, 0), format.widthMbs(), format.heightMbs());
        return new OutputPicture(view, frame, 0, -1, grey, format, List.of(), Repair.NONE, null).heldAt(frame);
    }

    /** What is said of a first field, joined with what is said of the second. */
    OutputPicture withSecondField(OutputPicture second) {
        List<List<PictureId>> lists = new ArrayList<>();
        for (int list = 0; list < 2; list++) {
            lists.add(Stream.concat(references(list).stream(), second.references(list).stream())
                    .distinct()
                    .toList());
        }
        return new OutputPicture(view, frame, layer, tag, decoded, format, lists, repair.plus(second.repair), null);
    }

    /** This picture, once its fields are woven. */
    OutputPicture finished() {
        decoded.awaitFinished();
        return this;
    }

    OutputPicture movedTo(int newFrame) {
        return newFrame == frame ? this : new OutputPicture(this, newFrame, samples, repair, held);
    }

    OutputPicture heldAt(int newFrame) {
        Repair all = new Repair(format.widthMbs() * format.heightMbs(), 0, 0, 0, 0);
        return new OutputPicture(this, newFrame, samples, all, true);
    }

    OutputPicture restored(Picture corrected, long nanos) {
        return new OutputPicture(this, frame, corrected, repair.plus(new Repair(0, 0, 0, 0, nanos)), held);
    }

    boolean hasSizeOf(OutputPicture other) {
        return decoded.sameSize(other.decoded);
    }

    /**
     * Says that nothing of this picture will be read again, so that a decoder with {@link DecoderOptions#reusePictures}
     * may build another in its memory. Call it in the order of output, on the thread that feeds the decoder. Otherwise
     * it does nothing.
     */
    public void release() {
        if (pool != null) {
            pool.release(decoded);
        }
    }

    /** The view id. */
    public int view() {
        return view;
    }

    /** The position in display order, from 0. */
    public int frame() {
        return frame;
    }

    /** The temporal layer, as the order of decoding shows it. */
    public int layer() {
        return layer;
    }

    /** The samples inside the cropping window, with the corrections of a {@link Restorer} if there is one. */
    public Picture picture() {
        return samples.crop(format.left(), format.top(), format.width(), format.height());
    }

    /** The whole coded picture with its statuses and motion. The same object in decoders that share it. */
    public DecodedPicture decoded() {
        return decoded;
    }

    /**
     * Whether a {@link Restorer} replaced the samples, so that {@link #picture} differs from those of {@link #decoded}.
     */
    @SuppressWarnings("ReferenceEquality")
    public boolean isRestored() {
        return samples != decoded.samples();
    }

    public StreamFormat format() {
        return format;
    }

    /** The frames in list 0 or 1 of its slices, each once; for fields, the other frames that their lists draw on. */
    public List<PictureId> references(int list) {
        return references.get(list);
    }

    public Repair repair() {
        return repair;
    }

    /**
     * The addresses of the received macroblocks that predict, directly or not, from a picture that never came and was
     * not concealed, as after a start in mid-GOP. Their samples are not the sender's.
     */
    public BitSet missingReference() {
        BitSet addresses =
                held ? new BitSet() : (BitSet) decoded.missingReference().clone();
        for (int i = addresses.nextSetBit(0); i >= 0; i = addresses.nextSetBit(i + 1)) {
            addresses.set(i, decoded.status(i) == MacroblockStatus.RECEIVED);
        }
        return addresses;
    }

    /** The addresses of the received macroblocks that lack residual, because a data partition is lost. */
    public BitSet withoutResidual() {
        return held ? new BitSet() : (BitSet) decoded.withoutResidual().clone();
    }

    /** Whether any of its own macroblocks is lost, wholly or in part. */
    public boolean isDamaged() {
        return repair.lostMacroblocks() > 0 || !decoded.withoutResidual().isEmpty();
    }

    /** Whether this stands in for a picture that the decoder knew nothing of; all of it then counts as lost. */
    public boolean isHeld() {
        return held;
    }
}
