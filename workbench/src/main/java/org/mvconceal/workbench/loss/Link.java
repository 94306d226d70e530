package org.mvconceal.workbench.loss;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.masks.BitErrors;
import org.mvconceal.masks.Channel;
import org.mvconceal.masks.Grid;
import org.mvconceal.masks.Loss;
import org.mvconceal.masks.MaskLoss;
import org.mvconceal.masks.PacketLoss;
import org.mvconceal.masks.Site;
import org.mvconceal.workbench.results.Numbers;

/** One run of a loss over one stream: the way from the sender to a decoder. */
public final class Link {
    /** Masks are asked for soon after their packets, so only this many frames' places in decoding order are kept. */
    private static final int REMEMBERED_FRAMES = 1024;

    private static final byte[] START_CODE = {0, 0, 0, 1};

    private final LossPlan plan;
    private final @Nullable Loss loss;
    private final long seed;
    private final @Nullable Channel channel;
    private final int[] accessUnits = new int[REMEMBERED_FRAMES];
    /** By view id, and by frame as above: whether it is an MBAFF frame. */
    private final Map<Integer, BitSet> mbaff = new HashMap<>();

    private boolean partitioned;
    private long slices;
    private long dropped;
    private long bitErrors;

    Link(LossPlan plan, @Nullable Loss loss, long seed) {
        this.plan = plan;
        this.loss = loss;
        this.seed = seed;
        channel = loss instanceof PacketLoss packets ? packets.open(seed) : null;
        Arrays.fill(accessUnits, Integer.MAX_VALUE);
    }

    LossPlan plan() {
        return plan;
    }

    /** What arrives of the stream's next packet: it, a corrupted copy, or null. */
    public @Nullable Packet carry(Packet packet) {
        SliceInfo slice = packet.slice().orElse(null);
        if (slice == null || loss == null) {
            return packet;
        }
        slices++;
        partitioned |= packet.partition() != 'a';
        mbaff.computeIfAbsent(slice.view(), view -> new BitSet())
                .set(slice.frame() % REMEMBERED_FRAMES, packet.isMbaff());
        accessUnits[slice.frame() % REMEMBERED_FRAMES] = slice.accessUnit();
        Site site = site(slice.view(), slice.frame());
        if (channel == null
                || plan.partitions().indexOf(packet.partition()) < 0
                || !plan.scope().covers(loss, site)) {
            return packet;
        }
        if (channel.drops(site)) {
            dropped++;
            return null;
        }
        return loss instanceof BitErrors
                ? packet.corrupt(data -> invert(data, channel.bitErrors(Byte.SIZE * data.length)))
                : packet;
    }

    /** Carries a whole stream and writes what arrives as Annex B. Each slice is announced with its offset there. */
    public void carryAll(PacketReader packets, OutputStream out, ObjLongConsumer<SliceInfo> slices) throws IOException {
        long offset = 0;
        for (Packet packet = packets.next(); packet != null; packet = packets.next()) {
            Packet arrived = carry(packet);
            if (arrived == null) {
                continue;
            }
            long last = offset;
            for (byte[] unit : arrived.units()) {
                out.write(START_CODE);
                out.write(unit);
                last = offset + START_CODE.length;
                offset = last + unit.length;
            }
            if (arrived.slice().isPresent()) {
                slices.accept(arrived.slice().get(), last);
            }
        }
    }

    private void invert(byte[] data, int[] bits) {
        for (int bit : bits) {
            data[bit / Byte.SIZE] ^= (byte) (0x80 >> bit % Byte.SIZE);
        }
        bitErrors += bits.length;
    }

    private Site site(int view, int frame) {
        return new Site(view, frame, accessUnits[frame % REMEMBERED_FRAMES]);
    }

    /** The macroblocks that mask loss erases from a picture whose packets have been carried. */
    public BitSet mask(int view, int frame, int widthMbs, int heightMbs) {
        Site site = site(view, frame);
        if (!(loss instanceof MaskLoss mask) || !plan.scope().covers(mask, site)) {
            return new BitSet();
        }
        Grid grid = new Grid(widthMbs, heightMbs);
        boolean inPairs = mbaff.getOrDefault(view, new BitSet()).get(frame % REMEMBERED_FRAMES);
        return inPairs ? mask.lostInPairs(seed, site, grid) : mask.lost(seed, site, grid);
    }

    /** The loss, its model, and what it has done to the packets so far. */
    public String summary() {
        String done = loss instanceof BitErrors
                ? "; " + Numbers.count(bitErrors, "bit") + " inverted"
                : channel != null
                        ? "; " + dropped + " of " + Numbers.count(slices, partitioned ? "packet" : "slice")
                                + " dropped (" + Numbers.percent((double) dropped, (double) slices) + ")"
                        : "";
        return "Loss: " + plan.label() + " (" + plan.model() + " model)" + (plan.isRandom() ? ", seed " + seed : "")
                + done;
    }
}
