package org.mvconceal.core.decoder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.recon.FrameBuilder;
import org.mvconceal.core.internal.recon.Redirection;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;

/** Trial decodes of the pictures after a damaged one. They use stand-ins, never the real frames, which come later. */
final class LookAhead {
    private final PictureTask damaged;
    private final boolean spread;
    private final SentMotion sentMotion;
    private final List<PictureTask> tasks = new ArrayList<>();

    LookAhead(PictureTask damaged, List<PictureTask> planned, int accessUnits, boolean spread, SentMotion sentMotion) {
        this.sentMotion = sentMotion;
        this.damaged = damaged;
        this.spread = spread;
        AccessUnit unit = damaged.unit;
        int left = accessUnits;
        for (PictureTask task : planned) {
            if (!task.frame.sameSize(damaged.frame) || task.unit != unit && left == 0) {
                break;
            }
            left -= task.unit != unit && !task.unit.isLost() ? 1 : 0;
            unit = task.unit;
            tasks.add(task);
        }
    }

    List<UpcomingPicture> pictures() {
        List<UpcomingPicture> pictures = new ArrayList<>();
        for (PictureTask task : tasks) {
            pictures.add(new Upcoming(task));
        }
        return pictures;
    }

    private Frame trial(PictureTask task, boolean predict, IdentityHashMap<Frame, Frame> done) {
        Frame frame = task.newFrame(null);
        Picture samples = frame.samples();
        samples.fillGrey(0, 0, samples.width(), samples.height(), 128);
        // Without prediction, only the direct modes of a B picture read anything of another frame.
        boolean readsOthers = predict || frame.type() == PictureType.B;
        UnaryOperator<Frame> standIns = real -> readsOthers ? standIn(real, predict, done) : real;
        ReceivedSlices slices = new ReceivedSlices(task);
        FrameBuilder builder = new FrameBuilder(frame, sentMotion::colocated);
        BitSet lost = slices.erase(builder, slices.reconstruct(builder, standIns, spread, predict));
        if (predict) {
            builder.deblock();
        }
        Picture filling = !predict || lost.isEmpty()
                ? null
                : standIns.apply(nearestInView(task)).samples();
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            int x = 16 * (address % frame.widthMbs());
            int y = 16 * (address / frame.widthMbs());
            if (filling == null) {
                samples.fillGrey(x, y, 16, 16, 128);
            } else {
                samples.paste(filling.crop(x, y, 16, 16), x, y);
            }
        }
        frame.finish();
        done.put(task.frame, frame);
        return frame;
    }

    /** What a trial shows for lost macroblocks: its view's nearest earlier-decoded picture, or else the damaged one. */
    private Frame nearestInView(PictureTask task) {
        PictureId id = task.frame.id();
        return decodedBefore(task).stream()
                .filter(other -> other.id().view() == id.view())
                .min(Comparator.comparingLong(
                        other -> Math.abs((long) other.id().time() - id.time())))
                .orElse(damaged.frame);
    }

    /** The frames of its size that are at hand when an upcoming picture's turn comes. */
    private List<Frame> decodedBefore(PictureTask task) {
        List<Frame> earlier = new ArrayList<>(List.of(damaged.frame));
        earlier.addAll(damaged.earlierViews);
        damaged.buffers.values().forEach(earlier::addAll);
        tasks.subList(0, tasks.indexOf(task)).forEach(other -> earlier.add(other.frame));
        earlier.removeIf(frame -> !frame.sameSize(task.frame));
        return earlier;
    }

    private Frame standIn(Frame real, boolean predict, IdentityHashMap<Frame, Frame> done) {
        Frame known = done.get(real);
        for (PictureTask task : tasks) {
            if (known == null && task.frame == real) {
                known = trial(task, predict, done);
            }
        }
        if (real.origin(0) != real) {
            real.awaitFinished();
        }
        return known != null ? known : real;
    }

    private final class Upcoming implements UpcomingPicture {
        private final PictureTask task;

        Upcoming(PictureTask task) {
            this.task = task;
        }

        @Override
        public PictureId id() {
            return task.frame.id();
        }

        @Override
        public PictureType type() {
            return task.isWhollyLost() ? PictureType.UNKNOWN : task.frame.type();
        }

        @Override
        public boolean isReference() {
            return task.frame.isReference();
        }

        @Override
        public List<PictureId> references() {
            return PictureTask.ids(task.references);
        }

        @Override
        public DecodedPicture parse() {
            return trial(task, false, new IdentityHashMap<>());
        }

        @Override
        public DecodedPicture reconstruct() {
            damaged.frame.prepareForTrial();
            return trial(task, true, new IdentityHashMap<>());
        }

        @Override
        public void redirect(PictureId substitute) {
            for (Frame frame : decodedBefore(task)) {
                if (frame.id().equals(substitute)) {
                    order(new Redirection(damaged.frame, frame, false));
                    return;
                }
            }
            throw new IllegalArgumentException(substitute + " is not decoded before " + id());
        }

        @Override
        public void dropDamagedPrediction() {
            order(new Redirection(damaged.frame, null, true));
        }

        /** A picture that does not list the damaged one does not wait for it either, and may be under way. */
        private void order(Redirection order) {
            if (task.references.contains(damaged.frame)) {
                task.redirections.add(order.preferOtherList() ? 0 : task.redirections.size(), order);
            }
        }
    }
}
