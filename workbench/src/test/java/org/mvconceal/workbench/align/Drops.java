package org.mvconceal.workbench.align;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Predicate;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;

/** Makes damaged streams whose true timeline is known. */
final class Drops {
    private Drops() {}

    /** Copies a stream without some slices, and returns the frames of which something is left. */
    static BitSet copy(Path clean, Path damaged, Predicate<SliceInfo> dropped) throws IOException {
        BitSet left = new BitSet();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PacketReader packets = PacketReader.open(clean)) {
            for (Packet packet = packets.next(); packet != null; packet = packets.next()) {
                if (packet.slice().filter(dropped).isEmpty()) {
                    packet.slice().ifPresent(slice -> left.set(slice.frame()));
                    for (byte[] unit : packet.units()) {
                        bytes.writeBytes(new byte[] {0, 0, 0, 1});
                        bytes.writeBytes(unit);
                    }
                }
            }
        }
        Files.write(damaged, bytes.toByteArray());
        return left;
    }
}
