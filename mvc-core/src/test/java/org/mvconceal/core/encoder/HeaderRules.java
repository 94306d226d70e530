package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mvconceal.core.encoder.ParsedStream.OperationPoint;
import org.mvconceal.core.encoder.ParsedStream.SequenceSet;
import org.mvconceal.core.encoder.ParsedStream.Slice;

/** Asserts what Annexes A and H demand of a stream's headers, with the standard's numbers and not the encoder's. */
final class HeaderRules {
    /** Tables: level_idc, MaxMBPS, MaxFS, MaxDpbMbs, MinCR and SliceRate. */
    private static final int[][] LEVELS = {
        {10, 1485, 99, 396, 2, 0}, {11, 3000, 396, 900, 2, 0},
        {12, 6000, 396, 2376, 2, 0}, {13, 11880, 396, 2376, 2, 0},
        {20, 11880, 396, 2376, 2, 0}, {21, 19800, 792, 4752, 2, 0},
        {22, 20250, 1620, 8100, 2, 0}, {30, 40500, 1620, 8100, 2, 22},
        {31, 108000, 3600, 18000, 4, 60}, {32, 216000, 5120, 20480, 4, 60},
        {40, 245760, 8192, 32768, 4, 60}, {41, 245760, 8192, 32768, 2, 24},
        {42, 522240, 8704, 34816, 2, 24}, {50, 589824, 22080, 110400, 2, 24},
        {51, 983040, 36864, 184320, 2, 24}, {52, 2073600, 36864, 184320, 2, 24}
    };

    private final ParsedStream stream;
    private final double rate;
    private final int sizeMbs;

    private record Limits(int perSecond, int frameMbs, int bufferMbs, int minCr, int sliceRate) {
        static Limits of(int level) {
            int[] row =
                    Arrays.stream(LEVELS).filter(r -> r[0] == level).findFirst().orElseThrow();
            return new Limits(row[1], row[2], row[3], row[4], row[5]);
        }
    }

    private HeaderRules(ParsedStream stream, double rate) {
        this.stream = stream;
        this.rate = rate;
        sizeMbs = stream.sets.get(0).widthMbs * stream.sets.get(0).heightMbs;
    }

    static ParsedStream check(byte[] bytes, double rate) {
        ParsedStream stream = new ParsedStream(bytes);
        HeaderRules rules = new HeaderRules(stream, rate);
        rules.baseView(stream.sets.get(0));
        if (stream.sets.size() > 1) {
            rules.multiview(stream.sets.get(1));
        }
        return stream;
    }

    private void baseView(SequenceSet set) {
        Limits limits = Limits.of(set.level);
        assertThat(sizeMbs).as("A.3.2 c").isLessThanOrEqualTo(limits.frameMbs);
        assertThat(sizeMbs * rate).as("A.3.2 a").isLessThanOrEqualTo(limits.perSecond);
        assertThat(set.referenceFrames).as("A.3.2 f").isLessThanOrEqualTo(limits.bufferMbs / sizeMbs);
        for (int n = 0; n < stream.units.size(); n++) {
            List<Slice> slices =
                    slices(n, Set.of(stream.units.get(0).slices.get(0).view()));
            allowance("A.3.3 a, b, i, j", limits, n, 1, slices, 0);
        }
    }

    private void multiview(SequenceSet set) {
        assertThat(set.frameRate).as("H.7.4.2.1.1: no timing in a subset set").isZero();
        if (set.profile == 128) {
            assertThat(stream.sets.get(0).level).as("H.10.1.2").isEqualTo(set.level);
        }
        List<Slice> all =
                stream.units.stream().flatMap(unit -> unit.slices.stream()).toList();
        for (Slice slice : all) {
            assertThat(slice.longestList()).as("H.7.4.3").isLessThanOrEqualTo(set.views.size() == 2 ? 8 : 16);
            assertThat(slice.anchor() && slice.refIdc() == 0)
                    .as("H.7.4.1.1: an anchor is a reference")
                    .isFalse();
        }
        int highest = all.stream().mapToInt(Slice::temporalId).max().orElseThrow();
        assertThat(set.points.stream()
                        .filter(point -> point.temporalId() == highest)
                        .map(OperationPoint::targets))
                .as("H.7.4.2.1.4: a point for each view alone")
                .containsAll(set.views.stream().map(List::of).toList());
        level(set, set.level, Set.copyOf(set.views));
        for (OperationPoint point : set.points) {
            Set<Integer> required = new HashSet<>();
            point.targets().forEach(view -> require(set, view, required));
            assertThat(point.views()).as("H.7.4.2.1.4: the views of %s", point).isEqualTo(required.size());
            level(set, point.level(), required);
        }
    }

    private static void require(SequenceSet set, int view, Set<Integer> required) {
        if (required.add(view)) {
            set.dependencies.get(view).forEach(other -> require(set, other, required));
        }
    }

    private void level(SequenceSet set, int level, Set<Integer> views) {
        Limits limits = Limits.of(level);
        int log2 = (int) Math.ceil(Math.log(views.size()) / Math.log(2) - 1e-9);
        int bufferFrames = Math.min(2 * limits.bufferMbs / sizeMbs, 16 * Math.max(1, log2));
        assertThat(views.size() * sizeMbs * rate).as("H.10.2.1 a").isLessThanOrEqualTo(2.0 * limits.perSecond);
        assertThat(views.size() * set.referenceFrames).as("H.10.2.1 f").isLessThanOrEqualTo(bufferFrames);
        assertThat(set.referenceFrames).as("H.10.2.1 x").isLessThanOrEqualTo(bufferFrames / 2);
        for (int n = 0; n < stream.units.size(); n++) {
            int otherBytes = stream.units.get(n).bytes - bytes(stream.units.get(n).slices);
            allowance("H.10.2.1 k, m, s, u", limits, n, 2, slices(n, views), otherBytes);
            for (int view : views) {
                List<Slice> slices = slices(n, Set.of(view));
                allowance("H.10.2.1 l, n, t, v", limits, n, 1, slices, 0);
                for (int i = 0; i < slices.size() && sizeMbs > 1620; i++) {
                    int end = i + 1 < slices.size() ? slices.get(i + 1).firstMb() : sizeMbs;
                    assertThat(end - slices.get(i).firstMb()).as("H.10.2.1 w").isLessThanOrEqualTo(limits.frameMbs / 4);
                }
            }
        }
    }

    private void allowance(String clause, Limits limits, int n, int scale, List<Slice> slices, int otherBytes) {
        double mbs = scale * (n == 0 ? Math.max(sizeMbs, limits.perSecond / 172.0) : limits.perSecond / rate);
        assertThat((double) otherBytes + bytes(slices))
                .as("%s: bytes", clause)
                .isLessThanOrEqualTo(384 * mbs / limits.minCr);
        if (stream.sets.get(0).profile != 66) {
            assertThat((double) slices.size() * limits.sliceRate)
                    .as("%s: slices", clause)
                    .isLessThanOrEqualTo(mbs);
        }
    }

    private List<Slice> slices(int unit, Set<Integer> views) {
        return stream.units.get(unit).slices.stream()
                .filter(slice -> views.contains(slice.view()))
                .toList();
    }

    private static int bytes(List<Slice> slices) {
        return slices.stream().mapToInt(Slice::bytes).sum();
    }
}
