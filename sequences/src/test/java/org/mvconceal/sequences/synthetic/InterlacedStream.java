package org.mvconceal.sequences.synthetic;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Writes valid High-profile streams of random syntax, with the tools that no encoder at hand has: field pictures,
 * frames among them, and marking field by field. A slice is a row of macroblocks, or of their pairs. Set the fields,
 * then call {@link #units}.
 */
public final class InterlacedStream {
    public static final int WIDTH_MBS = 4;
    public static final int HEIGHT_MBS = 6;

    /**
     * Where a slice belongs: its frame in display order, 0 or 1 for the first or second field, and its row of pairs.
     */
    public record Place(int frame, int field, int row) {}

    /** A NAL unit; a parameter set has frame -1. */
    public record Unit(Place place, byte[] bytes) {}

    public int frames = 13;
    public int idrPeriod = 1000;
    public int bFrames;

    /** The share of the frames that are coded as two fields. */
    public double fieldShare = 1;

    public boolean mbaff;
    public boolean bottomFirst;
    public int orderType;
    public boolean temporalDirect;
    public boolean constrainedIntra;

    /** 0 for none, 1 for explicit and 2 for implicit weights. */
    public int weights;

    /** Whether there are marking operations, long-term references and list modifications. */
    public boolean adaptive;

    /** A frame that has its first field alone, so that the next starts with the other parity. */
    public int unpairedFrame = -1;

    /** The slices that get other macroblocks than they would. */
    public Predicate<Place> varied = place -> false;

    private final int seed;
    private final List<Unit> units = new ArrayList<>();
    private Random random;
    private RandomMarking marking;
    private int number;

    public InterlacedStream(int seed) {
        this.seed = seed;
    }

    public static byte[] annexB(List<Unit> units) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Unit unit : units) {
            out.writeBytes(new byte[] {0, 0, 0, 1});
            out.writeBytes(unit.bytes);
        }
        return out.toByteArray();
    }

    public byte[] bytes() {
        return annexB(units());
    }

    public List<Unit> units() {
        units.clear();
        random = new Random(31L * seed + 7);
        marking = new RandomMarking(random, fieldShare == 1);
        for (int start = 0; start < frames; start += idrPeriod) {
            parameterSets();
            number = 0;
            frame(start, start, true);
            int last = Math.min(frames, start + idrPeriod) - 1;
            for (int before = start; before < last; before += bFrames + 1) {
                int anchor = Math.min(last, before + bFrames + 1);
                frame(anchor, start, true);
                for (int frame = before + 1; frame < anchor; frame++) {
                    frame(frame, start, false);
                }
            }
        }
        return List.copyOf(units);
    }

    private void parameterSets() {
        Bits sps = new Bits()
                .u(8, 100)
                .u(8, 0)
                .u(8, 30)
                .ue(0)
                .ue(1)
                .ue(0)
                .ue(0)
                .u(2, 0)
                .ue(0)
                .ue(orderType);
        if (orderType == 0) {
            sps.ue(2);
        } else if (orderType == 1) {
            sps.flag(false).se(0).se(0).ue(1).se(2);
        }
        sps.ue(RandomMarking.MAX_FRAMES).flag(false).ue(WIDTH_MBS - 1).ue(HEIGHT_MBS / 2 - 1);
        sps.flag(false).flag(mbaff).flag(true).flag(false);
        // A VUI with 25 frames a second and the depth of reordering.
        sps.flag(true)
                .u(4, 0)
                .flag(true)
                .u(32, 1)
                .u(32, 50)
                .flag(true)
                .u(3, 0)
                .u(2, 3)
                .ue(0)
                .ue(0)
                .ue(15)
                .ue(15)
                .ue(bFrames > 0 ? 1 : 0)
                .ue(5);
        Bits pps = new Bits()
                .ue(0)
                .ue(0)
                .flag(false)
                .flag(true)
                .ue(0)
                .ue(0)
                .ue(0)
                .flag(weights == 1)
                .u(2, weights);
        pps.se(12)
                .se(0)
                .se(0)
                .flag(true)
                .flag(constrainedIntra)
                .flag(false)
                .flag(true)
                .flag(false)
                .se(0);
        units.add(new Unit(new Place(-1, 0, 0), sps.unit(true, 7)));
        units.add(new Unit(new Place(-1, 0, 0), pps.unit(true, 8)));
        if (constrainedIntra) {
            // The decoder then takes the one liberty with constrained intra prediction that x264 and FFmpeg take.
            byte[] text = "x264 - core 164 - options: none".getBytes(StandardCharsets.US_ASCII);
            Bits sei = new Bits()
                    .u(8, 5)
                    .u(8, 16 + text.length)
                    .u(32, -1)
                    .u(32, -1)
                    .u(32, -1)
                    .u(32, -1);
            for (byte letter : text) {
                sei.u(8, letter);
            }
            units.add(new Unit(new Place(-1, 0, 0), sei.unit(false, 6)));
        }
    }

    private void frame(int frame, int start, boolean reference) {
        boolean shifted = unpairedFrame >= start && frame > unpairedFrame;
        int first = bottomFirst != shifted ? 1 : 0;
        int count = 2 * (frame - start) - (shifted ? 1 : 0);
        boolean fields = random.nextDouble() < fieldShare;
        for (int field = 0; field < (fields && frame != unpairedFrame ? 2 : 1); field++) {
            int parity = fields ? first ^ field : RandomMarking.FRAME;
            boolean idr = frame == start && field == 0;
            marking.start(number, parity, field == 1, idr);
            int[] lists = lists(idr ? 0 : reference ? 1 : 2, fields);
            Bits header = new Bits()
                    .ue(lists.length == 0 ? 2 : lists.length - 1)
                    .ue(0)
                    .u(4, number)
                    .flag(fields);
            if (fields) {
                header.u(1, parity);
            }
            if (idr) {
                header.ue(start / idrPeriod % 2);
            }
            order(header, count + (fields ? field : first), reference);
            if (!fields && orderType < 2) {
                header.se(1 - 2 * first);
            }
            prediction(header, lists);
            if (idr) {
                header.u(2, 0);
                marking.markCurrent();
            } else if (reference) {
                marking.writeMarking(header, adaptive);
            }
            slices(new Place(frame, field, 0), header, fields, lists, reference, idr);
        }
        number += reference ? 1 : 0;
    }

    /**
     * For temporal direct prediction, B pictures list everything and P pictures nothing that is about to be dropped.
     */
    private int[] lists(int count, boolean fields) {
        int available = marking.available();
        int most = temporalDirect && count == 1 ? Math.min(available, fields ? 3 : 2) : available;
        return IntStream.range(0, available == 0 ? 0 : count)
                .map(list -> temporalDirect ? most : 1 + random.nextInt(most))
                .toArray();
    }

    private void order(Bits header, int count, boolean reference) {
        if (orderType == 0) {
            header.u(6, count);
        } else if (orderType == 1) {
            header.se(count - 2 * (reference ? number : number - 1));
        }
    }

    private void prediction(Bits header, int[] lists) {
        if (lists.length == 0) {
            return;
        }
        if (lists.length == 2) {
            header.flag(!temporalDirect);
        }
        header.flag(true);
        Arrays.stream(lists).forEach(length -> header.ue(length - 1));
        Arrays.stream(lists)
                .forEach(length ->
                        marking.writeModifications(header, adaptive ? random.nextInt(Math.min(3, length + 1)) : 0));
        if (weights == 1) {
            header.ue(5).ue(4);
            for (int i = Arrays.stream(lists).sum(); i > 0; i--) {
                header.flag(true).se(28 + random.nextInt(8)).se(random.nextInt(9) - 4);
                header.flag(true).se(15 + random.nextInt(3)).se(1).se(16).se(random.nextInt(5) - 2);
            }
        }
    }

    private void slices(Place picture, Bits header, boolean fields, int[] lists, boolean reference, boolean idr) {
        for (int row = 0; row < HEIGHT_MBS / 2; row++) {
            Place place = new Place(picture.frame, picture.field, row);
            Random content = new Random(
                    new SplittableRandom(Objects.hash(seed, place.frame, place.field, row, varied.test(place)))
                            .nextLong());
            Bits slice =
                    new Bits().ue(row * WIDTH_MBS * (fields || mbaff ? 1 : 2)).append(header);
            slice.se(content.nextInt(9) - 4)
                    .ue(content.nextInt(4) == 0 ? 2 : 0)
                    .se(2)
                    .se(2);
            new RandomMacroblocks(slice, content, lists).write(WIDTH_MBS * (fields ? 1 : 2), mbaff && !fields);
            units.add(new Unit(place, slice.unit(reference, idr ? 5 : 1)));
        }
    }
}
