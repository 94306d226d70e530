package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;

/** The concealer's window on one task. */
final class Damage implements DamagedPicture {
    final AtomicLong candidates = new AtomicLong();
    final AtomicInteger fallbacks = new AtomicInteger();

    private final BiConsumer<Integer, IntConsumer> inParallel;

    private final Frame frame;
    private final int timeStep;
    private final LookAhead lookAhead;
    private final MacroblockType[] lostTypes;
    private final Map<PictureId, Frame> byId = new HashMap<>();
    private final Map<Integer, List<DecodedPicture>> buffers = new HashMap<>();
    private final List<List<DecodedPicture>> references = new ArrayList<>();
    private final List<NeighbourView> neighbours;

    Damage(
            PictureTask task,
            LookAhead lookAhead,
            MacroblockType[] lostTypes,
            BiConsumer<Integer, IntConsumer> inParallel) {
        this.inParallel = inParallel;
        frame = task.frame;
        timeStep = frame.id().structure().isField() ? Math.max(1, task.unit.timeStep / 2) : task.unit.timeStep;
        this.lookAhead = lookAhead;
        this.lostTypes = lostTypes;
        task.buffers.forEach((view, frames) -> buffers.put(view, known(nearestFirst(frames))));
        for (int list = 0; list < 2; list++) {
            boolean later = list == 1;
            List<Frame> marked = nearestFirst(task.marked);
            marked.removeIf(other -> other.id().time() > frame.id().time() != later);
            references.add(known(task.references.isEmpty() ? marked : task.framesIn(list)));
        }
        neighbours = neighbours(known(task.earlierViews), task.cameras);
    }

    private List<Frame> nearestFirst(List<Frame> frames) {
        List<Frame> sorted = new ArrayList<>(frames);
        sorted.sort(Comparator.comparingLong(
                other -> Math.abs(4 * ((long) other.id().time() - frame.id().time()) + 1)));
        return sorted;
    }

    /** Those of this picture's size, made known to {@link #find}. */
    private List<DecodedPicture> known(List<Frame> frames) {
        List<DecodedPicture> usable = new ArrayList<>();
        for (Frame other : frames) {
            // A damaged header can give two pictures one time; methods may rely on a distance that is not zero.
            if (other.sameSize(frame)
                    && (other.id().view() != frame.id().view()
                            || other.id().time() != frame.id().time())) {
                other.awaitFinished();
                usable.add(other);
                byId.put(other.id(), other);
            }
        }
        return List.copyOf(usable);
    }

    private List<NeighbourView> neighbours(List<DecodedPicture> pictures, Map<Integer, CameraPosition> cameras) {
        CameraPosition own = cameras.get(frame.id().view());
        List<NeighbourView> views = new ArrayList<>();
        for (DecodedPicture picture : pictures) {
            CameraPosition other = cameras.get(picture.id().view());
            views.add(new NeighbourView(
                    picture,
                    own == null || other == null
                            ? Optional.empty()
                            : Optional.of(new CameraPosition(
                                    other.x() - own.x(), other.y() - own.y(), other.z() - own.z()))));
        }
        views.sort(Comparator.comparingDouble(view -> view.offset()
                .map(to -> Math.sqrt(to.x() * to.x() + to.y() * to.y() + to.z() * to.z()))
                .orElse((double)
                        Math.abs(view.picture().id().view() - frame.id().view()))));
        return List.copyOf(views);
    }

    @Override
    public DecodedPicture picture() {
        return frame;
    }

    @Override
    public int timeStep() {
        return timeStep;
    }

    @Override
    public List<DecodedPicture> references(int list) {
        return references.get(list);
    }

    @Override
    public List<DecodedPicture> buffered(int view) {
        return buffers.getOrDefault(view, List.of());
    }

    @Override
    public List<NeighbourView> neighbourViews() {
        return neighbours;
    }

    @Override
    public @Nullable DecodedPicture find(PictureId id) {
        return byId.get(id);
    }

    @Override
    public List<UpcomingPicture> upcoming() {
        return lookAhead.pictures();
    }

    @Override
    public void setMotion(int list, int x, int y, int width, int height, PictureId target, int mv) {
        int address = lostAddress(frame.addressAt(x, y));
        if (((x | y | width | height) & 3) != 0 || (x & 15) + width > 16 || (y & 15) + height > 16) {
            throw new IllegalArgumentException("motion goes on the 4x4 grid of one macroblock");
        }
        // Direct prediction only asks whether the index is zero.
        List<DecodedPicture> entries = references.get(list);
        int refIdx = !entries.isEmpty() && entries.get(0).id().equals(target) ? 0 : 1;
        int partition = Partitions.of(x >> 2 & 3, y >> 2 & 3, width >> 2, height >> 2);
        Frame known = byId.get(target);
        int slot = known == null ? frame.motion.slotOf(target) : frame.motion.slotOf(known.order, target.structure());
        frame.motion.set(address, list, partition, refIdx, slot, mv);
    }

    @Override
    public void markConcealed(int address, ConcealmentSource source) {
        frame.setConcealed(lostAddress(address), source);
    }

    private int lostAddress(int address) {
        if (frame.status(address) == MacroblockStatus.RECEIVED) {
            throw new IllegalArgumentException("macroblock " + address + " was received and cannot be concealed");
        }
        return address;
    }

    @Override
    public void countCandidates(int count) {
        candidates.addAndGet(count);
    }

    @Override
    public void countFallback() {
        fallbacks.incrementAndGet();
    }

    @Override
    public MacroblockType lostType(int address) {
        return lostTypes.length == 0 ? MacroblockType.UNKNOWN : lostTypes[address];
    }

    @Override
    public void inParallel(int count, IntConsumer task) {
        inParallel.accept(count, task);
    }
}
