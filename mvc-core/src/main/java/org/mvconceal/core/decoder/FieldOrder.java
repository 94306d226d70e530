package org.mvconceal.core.decoder;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.sei.SeiMessages;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Vui;
import org.mvconceal.core.internal.timeline.AccessUnit;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.video.Display;

/** Finds which field of a frame is shown first. */
final class FieldOrder {

    private static final int PIC_TIMING = 1;

    private FieldOrder() {}

    /** Whether a unit holds a picture timing message. */
    static boolean isTiming(NalUnit nal) {
        return nal.type() == NalUnit.SEI
                && !SeiMessages.payloads(nal, PIC_TIMING).isEmpty();
    }

    /** By the picture timing message before the slice, else by the order counts, else by the order of coding. */
    static Display.Scan of(AccessUnit unit, SliceHeader header, @Nullable NalUnit timing) {
        if (header.sps.frameMbsOnly()) {
            return Display.Scan.PROGRESSIVE;
        }
        int picStruct = header.structure.isField() || timing == null ? -1 : picStruct(timing, header.sps.vui());
        if (picStruct >= 3 && picStruct <= 6) {
            return picStruct % 2 == 1 ? Display.Scan.TOP_FIELD_FIRST : Display.Scan.BOTTOM_FIELD_FIRST;
        }
        if (unit.bottomMinusTop != 0) {
            return unit.bottomMinusTop > 0 ? Display.Scan.TOP_FIELD_FIRST : Display.Scan.BOTTOM_FIELD_FIRST;
        }
        if (unit.header.structure == PictureStructure.BOTTOM_FIELD) {
            return Display.Scan.BOTTOM_FIELD_FIRST;
        }
        return header.structure.isField() || header.mbaff() && picStruct < 0
                ? Display.Scan.TOP_FIELD_FIRST
                : Display.Scan.PROGRESSIVE;
    }

    /** pic_struct (D.1.3), or -1 where there is none. */
    private static int picStruct(NalUnit timing, Vui vui) {
        byte[] payload = SeiMessages.payloads(timing, PIC_TIMING).get(0);
        int after = 8 * payload.length - vui.bitsBeforePicStruct() - 4;
        return vui.bitsBeforePicStruct() < 0 || after < 0
                ? -1
                : new BigInteger(1, payload).shiftRight(after).intValue() & 15;
    }
}
