package org.mvconceal.core.internal.timeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How often IDR pictures come and how they are numbered, which tells a pause before one from a loss. */
final class IdrPattern {
    /** By epoch: how many pictures arrived, where the first was an IDR picture. */
    private final Map<Integer, Integer> lengths = new HashMap<>();

    private final List<Stamp> pictures = new ArrayList<>();
    private int highestId;

    IdrPattern(List<Stamp> stamps) {
        for (Stamp stamp : stamps) {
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
