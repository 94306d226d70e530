package org.mvconceal.core.internal.sei;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.mvconceal.core.internal.syntax.BitReader;
import org.mvconceal.core.internal.syntax.NalUnit;

/** Takes a NAL unit of supplemental enhancement information apart (7.3.2.3). */
public final class SeiMessages {
    private SeiMessages() {}

    /** The payloads of one type, up to the first message that is cut short; none for any other kind of unit. */
    public static List<byte[]> payloads(NalUnit nal, int payloadType) {
        List<byte[]> payloads = new ArrayList<>();
        ByteBuffer messages = nal.type() == NalUnit.SEI ? messages(nal) : ByteBuffer.allocate(0);
        while (messages.hasRemaining()) {
            long type = extendedByte(messages);
            long size = extendedByte(messages);
            if (size > messages.remaining()) {
                break;
            }
            byte[] payload = new byte[(int) size];
            messages.get(payload);
            if (type == payloadType) {
                payloads.add(payload);
            }
        }
        return payloads;
    }

    /** A payload type or size. */
    private static long extendedByte(ByteBuffer in) {
        long sum = 0;
        for (int last = 255; last == 255 && in.hasRemaining(); sum += last) {
            last = in.get() & 0xFF;
        }
        return sum;
    }

    /** The RBSP without its trailing bits. */
    private static ByteBuffer messages(NalUnit nal) {
        BitReader in = nal.payload();
        ByteBuffer messages = ByteBuffer.allocate(Math.max(0, in.remaining()) / 8);
        while (messages.hasRemaining()) {
            messages.put((byte) in.bits(8));
        }
        return messages.flip();
    }
}
