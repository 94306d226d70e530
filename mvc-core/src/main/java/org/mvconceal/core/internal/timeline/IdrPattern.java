package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How often IDR pictures come and how they are numbered, which tells a pause before one from a loss. */
final class IdrPattern {
    /** By epoch: how many pictures arrived, where the first was an IDR picture. */
    private final Map<Integer, Integer> lengths = new HashMap<>();

    private final List<Stamp> pictures = new ArrayList<>();
    /** By epoch: the picture decoded last, and the first and last times. */
    private final Map<Integer, Stamp> lastDecoded = new HashMap<>();

    private final Map<Integer, DoubleSummaryStatistics> times = new HashMap<>();
    private int highestId;

    IdrPattern(List<Stamp> stamps) {
        for (Stamp stamp : stamps) {
            if (stamp.arrival.isTimed()) {
                lastDecoded.put(stamp.epoch, stamp);
                times.computeIfAbsent(stamp.epoch, epoch -> new DoubleSummaryStatistics())
                        .accept(stamp.seconds);
            }
            if (stamp.idr) {
                pictures.add(stamp);
                highestId = Math.max(highestId, stamp.header.idrPicId);
            }
            if (stamp.idr || lengths.containsKey(stamp.epoch)) {
                lengths.put(stamp.epoch, lengths.getOrDefault(stamp.epoch, 0) + 1);
            }
        }
    }

    /** Zero without a whole group. */
    int longest() {
        return lengths.size() < 2 ? 0 : Collections.max(lengths.values());
    }

    /** Whether a group has all the pictures that the encoder puts into one. */
    boolean isFull(int epoch) {
        Integer length = lengths.get(epoch);
        return length != null && length == longest() && Collections.frequency(lengths.values(), length) > 1;
    }

    /** Whether a gap before this picture on screen is one that a cut leaves: at the end of a group that ends early. */
    boolean isAtACut(Stamp stamp, double period) {
        Stamp last = lastDecoded.get(stamp.epoch);
        double longest =
                times.values().stream().mapToDouble(IdrPattern::span).max().orElse(0);
        boolean early = !lastDecoded.containsKey(stamp.epoch + 1)
                || lengths.containsKey(stamp.epoch)
                        && span(Objects.requireNonNull(times.get(stamp.epoch))) < longest - period / 2;
        // Pictures that are no references are coded in rising order, after those that enclose them.
        return last != null && early && (stamp.seconds > last.seconds || stamp.equals(last) && last.reference);
    }

    private static double span(DoubleSummaryStatistics seconds) {
        return seconds.getMax() - seconds.getMin();
    }

    /** Whether a group could have held so many more pictures. */
    boolean hasRoom(int epoch, long more) {
        boolean periodic = Collections.frequency(lengths.values(), longest()) > 1;
        return !periodic || lengths.getOrDefault(epoch, 0) + more <= longest();
    }

    /** Whether idr_pic_id, which otherwise alternates or counts, fails to do so at the next IDR picture. */
    boolean lacksIdrPictureAfter(Stamp stamp) {
        int next = 0;
        int regular = 0;
        for (int i = 0; i < pictures.size(); i++) {
            next = pictures.get(i).epoch <= stamp.epoch ? i + 1 : next;
            regular += i > 0 && follows(i) ? 1 : 0;
        }
        return next > 0
                && next < pictures.size()
                && pictures.get(next - 1).run == pictures.get(next).run
                && !follows(next)
                && regular > 0
                && 3 * regular >= pictures.size() - 1;
    }

    private boolean follows(int index) {
        int before = pictures.get(index - 1).header.idrPicId;
        int id = pictures.get(index).header.idrPicId;
        return id == before + 1 || id == 0 && before == highestId && before > 0;
    }
}
