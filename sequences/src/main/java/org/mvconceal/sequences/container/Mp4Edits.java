package org.mvconceal.sequences.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import org.mvconceal.sequences.container.Mp4File.Atom;

/** The places in a track where one edit of its edit list ends or the next begins (ISO/IEC 14496-12, 8.6.6). */
final class Mp4Edits {
    /** In seconds of the media, rising. */
    private final double[] boundaries;

    private int passed;

    Mp4Edits(Mp4File file, Atom movie, Atom track, int mediaTicksPerSecond) throws IOException {
        Atom list = file.find(track, "edts", "elst");
        Atom header = file.find(movie, "mvhd");
        boundaries = list == null || header == null
                ? new double[0]
                : boundaries(file.content(list), timescale(file.content(header)), mediaTicksPerSecond);
    }

    private static double timescale(ByteBuffer header) {
        return header.remaining() < 24 ? 1 : Math.max(1, header.getInt(header.get(0) == 1 ? 20 : 12));
    }

    private static double[] boundaries(ByteBuffer list, double movieTicks, double mediaTicks) {
        if (list.remaining() < 8) {
            return new double[0];
        }
        boolean wide = list.getInt() >> 24 == 1;
        DoubleStream.Builder found = DoubleStream.builder();
        double end = Double.NaN;
        for (int left = list.getInt(); left > 0 && list.remaining() >= (wide ? 20 : 12); left--) {
            long duration = wide ? list.getLong() : Integer.toUnsignedLong(list.getInt());
            long start = wide ? list.getLong() : list.getInt();
            list.getInt();
            if (start < 0) {
                continue;
            }
            if (!Double.isNaN(end)) {
                found.add(end).add(start / mediaTicks);
            }
            // The movie's coarser clock may have rounded the duration up.
            end = start / mediaTicks + (duration - 1) / movieTicks;
        }
        return found.build().sorted().toArray();
    }

    /** Whether a sample that is shown at this time is the first beyond a boundary. */
    boolean passesBoundary(double seconds) {
        int before = passed;
        while (passed < boundaries.length && boundaries[passed] <= seconds) {
            passed++;
        }
        return passed > before;
    }
}
