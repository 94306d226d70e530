package org.mvconceal.concealment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.mvconceal.core.conceal.Concealment;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.frame.Frame;
import org.mvconceal.core.internal.macroblock.Macroblock;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.Picture;

/**
 * A damaged picture built by hand, with references of known motion and disparity. It is view 0 at time 0, in steps of
 * 1.
 */
public final class Staged implements DamagedPicture {
    public final Frame frame;
    /** What the picture held before anything was lost. */
    public final Picture original;

    public final List<UpcomingPicture> upcoming = new ArrayList<>();
    public final Map<Integer, MacroblockType> lostTypes = new HashMap<>();
    public long candidates;
    public int fallbacks;

    private final List<Frame> others = new ArrayList<>();
    private final List<NeighbourView> views = new ArrayList<>();

    /** A picture of which everything is received, as intra macroblocks, until told otherwise. */
    public Staged(PictureType type, int widthMbs, int heightMbs, IntBinaryOperator luma) {
        frame = paint(new PictureId(0, 0), type, widthMbs, heightMbs, luma);
        original = paint(frame.id(), type, widthMbs, heightMbs, luma).samples();
    }

    /** A smooth pattern that repeats nowhere nearby, defined at every position. */
    public static int texture(int x, int y) {
        return (int) Math.round(128
                + 45 * StrictMath.sin(0.21 * x + 0.09 * y)
                + 35 * StrictMath.sin(0.27 * y - 0.073 * x)
                + 30 * StrictMath.sin(0.043 * x + 2 * StrictMath.sin(0.11 * y))
                + 12 * StrictMath.sin(0.71 * x) * StrictMath.sin(0.59 * y));
    }

    /** The texture as a reference shows it when the true vector to that reference is (dx, dy) whole samples. */
    public static IntBinaryOperator shifted(int dx, int dy) {
        return (x, y) -> texture(x - dx, y - dy);
    }

    /** Chroma follows luma, so that it moves with it. */
    private static Frame paint(PictureId id, PictureType type, int widthMbs, int heightMbs, IntBinaryOperator luma) {
        Frame frame = new Frame(id, type, true, widthMbs, heightMbs);
        for (int y = 0; y < 16 * heightMbs; y++) {
            for (int x = 0; x < 16 * widthMbs; x++) {
                int value = Math.max(0, Math.min(255, luma.applyAsInt(x, y)));
                frame.samples().luma().set(x, y, value);
                if (x % 2 == 0 && y % 2 == 0) {
                    frame.samples().cb().set(x / 2, y / 2, 64 + value / 2);
                    frame.samples().cr().set(x / 2, y / 2, 192 - value / 2);
                }
            }
        }
        for (int address = 0; address < frame.sizeMbs(); address++) {
            setType(frame, address, MacroblockType.INTRA_16X16);
        }
        return frame;
    }

    public static void setType(Frame frame, int address, MacroblockType type) {
        Macroblock mb = new Macroblock();
        mb.address = address;
        mb.type = type;
        mb.qp = 28;
        frame.setReceived(mb);
    }

    /** Makes a macroblock of any frame an inter one with a single list 0 vector. */
    public static void move(Frame frame, int address, PictureId target, int mv) {
        setType(frame, address, MacroblockType.INTER_16X16);
        frame.motion.set(address, 0, Partitions.WHOLE, 0, frame.motion.slotOf(target), mv);
    }

    public static void moveAll(Frame frame, PictureId target, int mv) {
        for (int address = 0; address < frame.sizeMbs(); address++) {
            move(frame, address, target, mv);
        }
    }

    /** Adds a decoded picture of another instant; in view 0 it is a reference too. */
    public Frame addPicture(int view, int time, IntBinaryOperator luma) {
        Frame other = paint(new PictureId(view, time), PictureType.P, frame.widthMbs(), frame.heightMbs(), luma);
        other.finish();
        others.add(other);
        return other;
    }

    /** Adds another view of this instant; the offset may be null. */
    public Frame addView(int view, CameraPosition offset, IntBinaryOperator luma) {
        Frame other = addPicture(view, 0, luma);
        views.add(new NeighbourView(other, Optional.ofNullable(offset)));
        return other;
    }

    public Staged lose(int... addresses) {
        Arrays.stream(addresses).forEach(frame::erase);
        return this;
    }

    public Staged loseAll() {
        return lose(IntStream.range(0, frame.sizeMbs()).toArray());
    }

    /** Runs the registered method of a spec. */
    public Staged conceal(String spec) {
        Concealment concealment = Methods.load().parse(spec);
        boolean whole = IntStream.range(0, frame.sizeMbs()).allMatch(a -> frame.status(a) == MacroblockStatus.LOST);
        (whole ? concealment.newFrameConcealer() : concealment.newBlockConcealer()).conceal(this);
        return this;
    }

    /** The largest difference from the original in one component of a macroblock. */
    public int worstError(int address, int component) {
        int side = component == 0 ? 16 : 8;
        int worst = 0;
        for (int i = 0; i < side * side; i++) {
            int x = address % frame.widthMbs() * side + i % side;
            int y = address / frame.widthMbs() * side + i / side;
            worst = Math.max(
                    worst,
                    Math.abs(frame.samples().plane(component).get(x, y)
                            - original.plane(component).get(x, y)));
        }
        return worst;
    }

    @Override
    public DecodedPicture picture() {
        return frame;
    }

    @Override
    public int timeStep() {
        return 1;
    }

    @Override
    public List<DecodedPicture> references(int list) {
        return buffered(0).stream()
                .filter(other -> other.id().time() > 0 == (list == 1))
                .toList();
    }

    @Override
    public List<DecodedPicture> buffered(int view) {
        return others.stream()
                .filter(other -> other.id().view() == view && other.id().time() != 0)
                .sorted(Comparator.comparingInt(other -> Math.abs(4 * other.id().time() + 1)))
                .map(DecodedPicture.class::cast)
                .toList();
    }

    @Override
    public List<NeighbourView> neighbourViews() {
        return views;
    }

    @Override
    public DecodedPicture find(PictureId id) {
        return others.stream()
                .filter(other -> other.id().equals(id))
                .findFirst()
                .orElse(null);
    }

    @Override
    public List<UpcomingPicture> upcoming() {
        return upcoming;
    }

    @Override
    public void setMotion(int list, int x, int y, int width, int height, PictureId target, int mv) {
        int partition = Partitions.of(x >> 2 & 3, y >> 2 & 3, width >> 2, height >> 2);
        frame.motion.set(frame.addressAt(x, y), list, partition, 0, frame.motion.slotOf(target), mv);
    }

    @Override
    public void markConcealed(int address, ConcealmentSource source) {
        frame.setConcealed(address, source);
    }

    @Override
    public void countCandidates(int count) {
        candidates += count;
    }

    @Override
    public void countFallback() {
        fallbacks++;
    }

    @Override
    public MacroblockType lostType(int address) {
        return lostTypes.getOrDefault(address, MacroblockType.UNKNOWN);
    }
}
