package org.mvconceal.core.internal.buffer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.picture.PictureStructure;

/** The pictures that one view keeps: its references, and its latest pictures of any kind for concealment. */
public final class ViewBuffer {
    private static final int RECENT = 5;

    final MarkedPictures marked = new MarkedPictures();

    /** Whether there has been no IDR picture since the stream began, so that earlier pictures may be referred to. */
    boolean openStart;

    private final Deque<FrameStore> recent = new ArrayDeque<>();

    /** Forgets everything if the pictures to come have another size. */
    public void resize(Sps sps) {
        FrameStore last = recent.peekLast();
        if (last != null && !last.fits(sps)) {
            marked.clear();
            recent.clear();
        }
    }

    /** Says that the next picture belongs to another stream, for whose references these frames can only stand in. */
    public void splice() {
        marked.references.forEach(old -> old.standsIn = true);
        marked.retired.clear();
        openStart = true;
    }

    /** All that is kept, each picture once: as frames for a frame, and as fields for a field. */
    public List<Frame> pictures(PictureStructure current) {
        List<FrameStore> stores = new ArrayList<>(recent);
        for (Stored stored : marked.references) {
            if (!stores.contains(stored.store)) {
                stores.add(stored.store);
            }
        }
        List<Frame> pictures = new ArrayList<>();
        for (FrameStore store : stores) {
            for (PictureStructure structure : structuresFor(current)) {
                Frame picture = store.picture(structure);
                if (picture != null) {
                    pictures.add(picture);
                }
            }
        }
        return pictures;
    }

    /** Whether a coded frame is kept in any way. */
    public boolean keeps(Frame frame) {
        for (FrameStore store : recent) {
            if (store.holds(frame)) {
                return true;
            }
        }
        for (Collection<Stored> some : List.<Collection<Stored>>of(marked.references, marked.retired)) {
            for (Stored stored : some) {
                if (stored.store.holds(frame)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Those of the pictures that are marked as used for reference. */
    public List<Frame> references(PictureStructure current) {
        List<Frame> pictures = new ArrayList<>();
        for (Stored stored : marked.references) {
            for (PictureStructure structure : structuresFor(current)) {
                if (stored.exists && stored.has(structure)) {
                    pictures.add(stored.reference(structure).frame());
                }
            }
        }
        return pictures;
    }

    private static List<PictureStructure> structuresFor(PictureStructure current) {
        return current.isField() ? List.of(current, current.opposite()) : List.of(current);
    }

    /** Keeps a picture of a store, and marks references as its header says, or without one by the sliding window. */
    public void store(
            FrameStore store, Frame picture, int frameNum, boolean idr, Sps sps, @Nullable SliceHeader marking) {
        if (recent.peekLast() != store) {
            recent.add(store);
        }
        if (recent.size() > RECENT) {
            recent.remove();
        }
        if (picture.isReference()) {
            openStart &= !idr;
            marked.mark(store, picture.id().structure(), frameNum, idr, sps, marking);
        }
    }

    /** Accounts for one frame of a gap in frame_num that holds no picture (8.2.5.2). */
    public void skip(int frameNum, Sps sps) {
        FrameStore last = recent.peekLast();
        if (last != null) {
            marked.add(new Stored(last, PictureStructure.FRAME, frameNum, Stored.SHORT_TERM, false), sps);
        }
    }
}
