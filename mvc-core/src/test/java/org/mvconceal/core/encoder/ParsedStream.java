package org.mvconceal.core.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A stream's headers, read from the syntax tables of 7.3, E.1 and H.7.3 with none of the codec's classes. */
final class ParsedStream {
    final List<Integer> nalTypes = new ArrayList<>();
    final List<SequenceSet> sets = new ArrayList<>();
    final List<AccessUnit> units = new ArrayList<>();

    record OperationPoint(int level, int temporalId, List<Integer> targets, int views) {}

    record Slice(int view, int bytes, int firstMb, int longestList, int temporalId, boolean anchor, int refIdc) {}

    static final class AccessUnit {
        final List<Slice> slices = new ArrayList<>();
        int bytes;
    }

    static final class SequenceSet {
        int profile;
        int level;
        int frameNumBits;
        int pocBits;
        int referenceFrames;
        int widthMbs;
        int heightMbs;
        boolean vui;

        /** Zero without timing. */
        double frameRate;

        final List<Integer> views = new ArrayList<>();

        /** By view id: the views in any of its four lists. */
        final Map<Integer, Set<Integer>> dependencies = new HashMap<>();

        final List<OperationPoint> points = new ArrayList<>();
    }

    /** The RBSP being read, as a character for each bit. */
    private String bits = "";

    private int at;
    private int prefixView;
    private int temporalId;
    private boolean anchor;

    ParsedStream(byte[] stream) {
        int pending = 0;
        for (String unit :
                HexFormat.ofDelimiter(" ").formatHex(stream).substring(12).split(" 00 00 00 01 ", -1)) {
            int bytes = (unit.length() + 1) / 3;
            load(unit);
            int refIdc = u(3);
            int type = u(5);
            nalTypes.add(type);
            pending += bytes;
            switch (type) {
                case 7, 15 -> sets.add(sequenceSet(type == 15));
                case 14 -> prefixView = mvcHeader();
                case 1, 5, 20 -> {
                    Slice slice = slice(type, refIdc, bytes);
                    if (type != 20 && slice.firstMb == 0) {
                        units.add(new AccessUnit());
                    }
                    units.get(units.size() - 1).slices.add(slice);
                    units.get(units.size() - 1).bytes += pending;
                    pending = 0;
                }
                default -> assertThat(type).isIn(6, 8);
            }
        }
    }

    private void load(String hex) {
        String start = hex.substring(0, Math.min(hex.length(), 3 * 1000 - 1));
        StringBuilder text = new StringBuilder();
        for (byte value : HexFormat.ofDelimiter(" ").parseHex(start.replace("00 00 03", "00 00"))) {
            text.append(Integer.toBinaryString(value & 255 | 256), 1, 9);
        }
        bits = text.toString();
        at = 0;
    }

    private int u(int count) {
        at += count;
        return Integer.parseUnsignedInt(bits, at - count, at, 2);
    }

    private boolean flag() {
        return u(1) == 1;
    }

    private int ue() {
        int zeros = bits.indexOf('1', at) - at;
        return u(2 * zeros + 1) - 1;
    }

    private List<Integer> ue(int count) {
        List<Integer> values = new ArrayList<>();
        while (values.size() < count) {
            values.add(ue());
        }
        return values;
    }

    private SequenceSet sequenceSet(boolean subset) {
        SequenceSet set = new SequenceSet();
        set.profile = u(8);
        u(8);
        set.level = u(8);
        ue();
        if (set.profile >= 100) {
            assertThat(ue(3)).as("4:2:0 with 8 bits").containsExactly(1, 0, 0);
            assertThat(u(2)).as("no bypass or matrices").isZero();
        }
        set.frameNumBits = ue() + 4;
        assertThat(ue()).as("pic_order_cnt_type").isZero();
        set.pocBits = ue() + 4;
        set.referenceFrames = ue();
        flag();
        set.widthMbs = ue() + 1;
        set.heightMbs = ue() + 1;
        assertThat(u(2)).as("frames only, with direct 8x8 inference").isEqualTo(3);
        ue(flag() ? 4 : 0);
        set.vui = flag();
        if (set.vui) {
            vui(set);
        }
        if (subset) {
            assertThat(flag()).as("bit_equal_to_one").isTrue();
            mvcExtension(set);
            assertThat(u(2)).as("no MVC VUI or further extension").isZero();
        }
        assertThat(bits.substring(at)).as("rbsp_trailing_bits").matches("10{0,7}");
        return set;
    }

    private void vui(SequenceSet set) {
        assertThat(u(4)).as("nothing before the timing").isZero();
        if (flag()) {
            int tick = u(32);
            set.frameRate = u(32) / 2.0 / tick;
            flag();
        }
        assertThat(u(3)).as("no HRD or pic_struct").isZero();
        if (flag()) {
            flag();
            assertThat(ue(6).get(5)).as("max_dec_frame_buffering").isGreaterThanOrEqualTo(set.referenceFrames);
        }
    }

    private void mvcExtension(SequenceSet set) {
        set.views.addAll(ue(ue() + 1));
        set.views.forEach(view -> set.dependencies.put(view, new HashSet<>()));
        for (int kind = 0; kind < 2; kind++) {
            for (int view : set.views.subList(1, set.views.size())) {
                set.dependencies.get(view).addAll(ue(ue()));
                set.dependencies.get(view).addAll(ue(ue()));
            }
        }
        for (int levels = ue(); levels >= 0; levels--) {
            int level = u(8);
            for (int points = ue(); points >= 0; points--) {
                set.points.add(new OperationPoint(level, u(3), ue(ue() + 1), ue() + 1));
            }
        }
    }

    /** Returns view_id. */
    private int mvcHeader() {
        u(8);
        int view = u(10);
        temporalId = u(3);
        anchor = flag();
        u(2);
        return view;
    }

    /** A list that is not overridden has the one entry of the encoder's picture parameter sets. */
    private Slice slice(int nalType, int refIdc, int bytes) {
        boolean idr = nalType == 5 || (nalType == 20 && bits.charAt(9) == '0');
        int view = nalType == 20 ? mvcHeader() : prefixView;
        SequenceSet set = sets.get(nalType == 20 ? 1 : 0);
        int firstMb = ue();
        int lists = List.of(1, 2, 0).get(ue() % 5);
        ue();
        u(set.frameNumBits);
        ue(idr ? 1 : 0);
        u(set.pocBits + (lists == 2 ? 1 : 0));
        int longest = lists == 0 ? 0 : 1 + ue(flag() ? lists : 0).stream().reduce(0, Math::max);
        return new Slice(view, bytes, firstMb, longest, temporalId, anchor, refIdc);
    }
}
