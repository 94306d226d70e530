package org.mvconceal.workbench.loss;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.masks.CsvMask;
import org.mvconceal.masks.Grid;
import org.mvconceal.masks.Site;
import org.mvconceal.workbench.results.Numbers;

/** Writes the macroblocks that a link loses as a CSV mask, picture by picture in decoding order. */
public final class MaskWriter {
    private final Link link;
    private final Writer out;
    /** The access unit's pictures so far, by view id. */
    private final Map<Integer, Parts> pictures = new LinkedHashMap<>();

    private long lost;
    private long total;

    /** A redundant slice may bring what a dropped one held, so both sets are kept. */
    private record Parts(SliceInfo slice, List<Packet> dropped, List<Packet> arrived) {}

    private MaskWriter(Link link, Writer out) {
        this.link = link;
        this.out = out;
    }

    /** Writes the mask of a whole stream, and says how much it holds. */
    public static String write(PacketReader packets, Link link, Writer out) throws IOException {
        MaskWriter writer = new MaskWriter(link, out);
        out.write(CsvMask.HEADER + "\n");
        int accessUnit = 0;
        for (Packet packet = packets.next(); packet != null; packet = packets.next()) {
            SliceInfo slice = packet.slice().orElse(null);
            if (slice != null) {
                if (slice.accessUnit() != accessUnit) {
                    writer.flush();
                    accessUnit = slice.accessUnit();
                }
                Parts parts = writer.pictures.computeIfAbsent(
                        slice.view(), view -> new Parts(slice, new ArrayList<>(), new ArrayList<>()));
                (link.carry(packet) == null ? parts.dropped : parts.arrived).add(packet);
            }
        }
        writer.flush();
        return writer.lost + " of " + writer.total + " macroblocks lost ("
                + Numbers.percent((double) writer.lost, (double) writer.total) + ")";
    }

    private void flush() throws IOException {
        for (Parts parts : pictures.values()) {
            SliceInfo slice = parts.slice;
            Grid grid = new Grid(slice.format().widthMbs(), slice.format().heightMbs());
            BitSet mask = link.mask(slice.view(), slice.frame(), grid.columns(), grid.rows());
            if (!parts.dropped.isEmpty()) {
                parts.dropped.forEach(
                        packet -> Arrays.stream(packet.macroblocks()).forEach(mask::set));
                parts.arrived.forEach(
                        packet -> Arrays.stream(packet.macroblocks()).forEach(mask::clear));
            }
            CsvMask.write(out, new Site(slice.view(), slice.frame(), slice.accessUnit()), grid, mask);
            lost += mask.cardinality();
            total += grid.size();
        }
        pictures.clear();
    }
}
