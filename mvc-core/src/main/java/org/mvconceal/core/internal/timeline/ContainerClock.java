package org.mvconceal.core.internal.timeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.mvconceal.core.internal.syntax.SliceType;
import org.mvconceal.sequences.container.ContainerInfo;

/**
 * Turns a container's time stamps into {@link Tick}s, which it leaves on the slices. It reads far ahead, because only
 * the rest of a file shows whether its rate is constant; so it runs once, where the file is read.
 */
final class ContainerClock {
    /** The pictures that are judged at a time. As many are looked at before them, and after them. */
    private static final int BATCH = 128;

    private static final long MOST_BYTES = 64 << 20;

    /** A stamp that falls by more than this is on another clock. */
    private static final double LONGEST_REORDERING_SECONDS = 20;

    private final Consumer<AccessUnit> next;
    private final Guesses guesses;
    private final ContainerInfo container;

    /** Those of the pending units, after those of some units before them. */
    private final List<Stamp> stamps = new ArrayList<>();

    private final Deque<AccessUnit> pending = new ArrayDeque<>();
    private long pendingBytes;
    private long position;
    private int epoch;
    private int run;
    private int segments;
    private double latest = Double.NaN;

    /** The latest time in the run. */
    private double highest = Double.NEGATIVE_INFINITY;

    ContainerClock(Consumer<AccessUnit> next, Guesses guesses, ContainerInfo container) {
        this.next = next;
        this.guesses = guesses;
        this.container = container;
    }

    void accept(AccessUnit unit) {
        if (stamps.isEmpty() && !unit.arrival().isTimed()) {
            next.accept(unit);
            return;
        }
        epoch += unit.idr || unit.header.resetsNumbering() ? 1 : 0;
        Stamp stamp = new Stamp(unit, position++, epoch);
        if (startsRun(stamp)) {
            run++;
            highest = Double.NEGATIVE_INFINITY;
        }
        stamp.run = run;
        if (stamp.arrival.isTimed()) {
            latest = stamp.seconds;
            highest = Math.max(highest, latest);
        }
        stamps.add(stamp);
        pending.add(unit);
        pendingBytes += unit.bytes();
        if (pending.size() >= 2 * BATCH || pendingBytes > MOST_BYTES) {
            release(endOfGroup((pending.size() + 1) / 2));
        }
    }

    void finish() {
        if (!pending.isEmpty()) {
            release(pending.size());
        }
    }

    private boolean startsRun(Stamp stamp) {
        Stamp before = stamps.isEmpty() ? null : stamps.get(stamps.size() - 1);
        if (before == null
                || before.arrival.joins() != stamp.arrival.joins()
                || !before.header.mayShareAStreamWith(stamp.header)) {
            return true;
        }
        int later = 0;
        for (int i = stamps.size() - 1; i >= 0 && stamps.get(i).run == run && later <= StampWindow.REACH; i--) {
            later += stamps.get(i).seconds > stamp.seconds ? 1 : 0;
        }
        return stamp.idr && stamp.seconds <= highest
                || later > StampWindow.REACH
                || stamp.seconds < latest - LONGEST_REORDERING_SECONDS;
    }

    /** The first count from the one given, such that so many pending pictures are all shown before the others. */
    private int endOfGroup(int least) {
        int first = stamps.size() - pending.size();
        for (int count = least; count < pending.size(); count++) {
            boolean closed = true;
            int cut = first + count;
            for (int i = Math.max(0, cut - StampWindow.REACH); i < cut && closed; i++) {
                for (int j = cut; j < Math.min(stamps.size(), cut + StampWindow.REACH); j++) {
                    closed &=
                            stamps.get(i).run != stamps.get(j).run || !(stamps.get(i).seconds > stamps.get(j).seconds);
                }
            }
            if (closed) {
                return count;
            }
        }
        return pending.size();
    }

    private void release(int count) {
        int first = stamps.size() - pending.size();
        StampWindow window = new StampWindow(stamps);
        boolean usable = !Double.isNaN(window.period) && count(window, first, first + count);
        for (Stamp stamp : stamps.subList(first, first + count)) {
            AccessUnit unit = pending.remove();
            pendingBytes -= unit.bytes();
            // Stamps in decoding order give the place on screen of IDR pictures alone.
            if (usable && stamp.arrival.isTimed() && (stamp.idr || !window.inDecodingOrder)) {
                unit.setTick(tick(window, stamp));
            }
            stamp.segment = usable ? stamp.segment : ++segments;
            next.accept(unit);
        }
        stamps.subList(0, Math.max(0, stamps.size() - pending.size() - BATCH)).clear();
    }

    /** Numbers the stamps from one index on, and says whether the clock knows of the losses that the headers show. */
    private boolean count(StampWindow window, int from, int to) {
        ClockGaps gaps = new ClockGaps(window, container.numbersPackets());
        long start = stamps.get(0).position;
        Guesses told = new Guesses();
        Stamp before = null;
        for (Stamp stamp : window.shown) {
            boolean follows = before != null && before.run == stamp.run;
            if (stamp.position - start >= from) {
                Guesses report = stamp.position - start < to ? told : new Guesses();
                int missing =
                        before != null && follows ? gaps.missingBetween(before, stamp, report) : ClockGaps.UNKNOWN;
                stamp.room = before != null && follows ? Math.max(0, window.periods(before, stamp) - 1) : 0;
                stamp.missing = Math.max(0, missing);
                stamp.segment = before == null || missing == ClockGaps.UNKNOWN ? ++segments : before.segment;
                stamp.index = before == null ? 0 : before.index + 1 + stamp.missing;
            }
            before = stamp;
        }
        if (isRewritten(window)) {
            for (Stamp stamp : stamps.subList(from, to)) {
                guesses.add(Guess.REWRITTEN_CLOCK, stamp.gap > 0 ? 1 : 0);
            }
            return false;
        }
        guesses.addAll(told);
        return true;
    }

    /** Whether the stamps were made by counting the pictures that had survived a loss. */
    private boolean isRewritten(StampWindow window) {
        int balance = 0;
        for (Stamp stamp : stamps) {
            if (stamp.gap > 0 && stamp.header.type != SliceType.I) {
                balance += hasNoRoom(window, stamp) ? 1 : -1;
            }
        }
        return balance > 0;
    }

    /** Whether the clock runs on evenly all around a picture. */
    private boolean hasNoRoom(StampWindow window, Stamp stamp) {
        List<Stamp> around = window.around(stamp, stamp);
        if (window.reordered
                && around.get(around.size() - 1).position < stamp.position + StampWindow.REACH
                && !showsLaterReference(around, stamp)) {
            return false;
        }
        for (Stamp other : around) {
            if (other.room > 0 || other.run != stamp.run || !other.arrival.isTimed()) {
                return false;
            }
        }
        return true;
    }

    /** Near the end, a lost picture may be the last on screen, and leave no gap, unless a new group follows. */
    private static boolean showsLaterReference(List<Stamp> around, Stamp stamp) {
        for (Stamp other : around) {
            if (other.position >= stamp.position && other.header.type != SliceType.B) {
                return true;
            }
        }
        return false;
    }

    private Tick tick(StampWindow window, Stamp stamp) {
        int near = 0;
        for (Stamp other : window.around(stamp, stamp)) {
            near += other.missing;
        }
        boolean spliced = stamp.gap > 0 && hasNoRoom(window, stamp);
        return new Tick(stamp.segment, stamp.index, stamp.missing, near, window.pocStep, spliced);
    }
}
