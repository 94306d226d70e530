package org.mvconceal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Locale;
import java.util.Random;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.PacketReader;

/** Prints the shortest of five decodes on one thread, in seconds. Arguments: STREAM [METHOD PERCENT_OF_MACROBLOCKS]. */
public final class WarmDecode {
    private WarmDecode() {}

    public static void main(String[] args) throws IOException {
        long shortest = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            DecoderOptions options = new DecoderOptions();
            if (args.length > 1) {
                Random random = new Random(1);
                int percent = Integer.parseInt(args[2]);
                options.concealment(Methods.load().parse(args[1]))
                        .mask((view, frame, w, h) -> draw(random, frame == 0 ? 0 : percent, w * h), false);
            }
            long start = System.nanoTime();
            Decoder.decode(PacketReader.open(Path.of(args[0])), options, picture -> {});
            shortest = Math.min(shortest, System.nanoTime() - start);
        }
        System.out.printf(Locale.ROOT, "%.3f%n", shortest / 1e9);
    }

    private static BitSet draw(Random random, int percent, int size) {
        BitSet lost = new BitSet(size);
        for (int address = 0; address < size; address++) {
            lost.set(address, random.nextInt(100) < percent);
        }
        return lost;
    }
}
