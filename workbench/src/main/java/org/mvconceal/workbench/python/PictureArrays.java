package org.mvconceal.workbench.python;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.sequences.Picture;

/** A picture as the named arrays of the Python package's {@code Picture}. */
public final class PictureArrays {
    static final List<String> PLANES = List.of("y", "u", "v");

    /** In the order of the Python package's enums, whose numbers datasets store. */
    private static final List<MacroblockStatus> STATUSES =
            List.of(MacroblockStatus.LOST, MacroblockStatus.RECEIVED, MacroblockStatus.CONCEALED);

    private static final List<MacroblockType> MODES = List.of(
            MacroblockType.UNKNOWN,
            MacroblockType.INTRA_4X4,
            MacroblockType.INTRA_8X8,
            MacroblockType.INTRA_16X16,
            MacroblockType.PCM,
            MacroblockType.SKIP,
            MacroblockType.DIRECT,
            MacroblockType.INTER_16X16,
            MacroblockType.INTER_16X8,
            MacroblockType.INTER_8X16,
            MacroblockType.INTER_8X8);
    private static final int BLOCK = 4;

    private PictureArrays() {}

    /** Copies of the three planes, with a prefix before each name. */
    public static Map<String, NdArray> samples(String prefix, Picture picture) {
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        for (int component = 0; component < PLANES.size(); component++) {
            arrays.put(prefix + PLANES.get(component), NdArray.of(picture.plane(component)));
        }
        return arrays;
    }

    /** For each macroblock, whether it did not arrive. */
    public static NdArray lost(DecodedPicture picture) {
        NdArray lost = new NdArray(NdArray.BOOLEANS, picture.heightMbs(), picture.widthMbs());
        for (int address = 0; address < lost.bytes().length; address++) {
            lost.data().put(bit(picture.status(address) != MacroblockStatus.RECEIVED));
        }
        return lost;
    }

    /** Statuses, modes and motion. With {@code receivedOnly}, what a concealer has added is left out. */
    public static Map<String, NdArray> syntax(String prefix, DecodedPicture picture, boolean receivedOnly) {
        NdArray statuses = new NdArray(NdArray.BYTES, picture.heightMbs(), picture.widthMbs());
        NdArray modes = new NdArray(NdArray.BYTES, picture.heightMbs(), picture.widthMbs());
        NdArray quantisers = new NdArray(NdArray.BYTES, picture.heightMbs(), picture.widthMbs());
        for (int address = 0; address < statuses.bytes().length; address++) {
            boolean received = picture.status(address) == MacroblockStatus.RECEIVED;
            MacroblockStatus status = receivedOnly && !received ? MacroblockStatus.LOST : picture.status(address);
            statuses.data().put((byte) STATUSES.indexOf(status));
            modes.data().put((byte) MODES.indexOf(picture.macroblockType(address)));
            quantisers.data().put((byte) (received ? picture.qp(address) : 0));
        }
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        arrays.put(prefix + "status", statuses);
        arrays.put(prefix + "modes", modes);
        arrays.put(prefix + "qp", quantisers);
        addBlocks(arrays, prefix, picture, receivedOnly);
        return arrays;
    }

    private static void addBlocks(
            Map<String, NdArray> arrays, String prefix, DecodedPicture picture, boolean receivedOnly) {
        int rows = picture.samples().height() / BLOCK;
        int columns = picture.samples().width() / BLOCK;
        NdArray residual = new NdArray(NdArray.BOOLEANS, rows, columns);
        NdArray vectors = new NdArray(NdArray.SHORTS, 2, rows, columns, 2);
        NdArray views = new NdArray(NdArray.INTEGERS, 2, rows, columns);
        NdArray times = new NdArray(NdArray.INTEGERS, 2, rows, columns);
        for (int list = 0; list < 2; list++) {
            for (int block = 0; block < rows * columns; block++) {
                int x = block % columns * BLOCK;
                int y = block / columns * BLOCK;
                boolean hidden = receivedOnly && picture.statusAt(x, y) != MacroblockStatus.RECEIVED;
                PictureId target = hidden ? null : picture.target(list, x, y);
                int vector = target == null ? Mv.ZERO : picture.vector(list, x, y);
                vectors.data().putShort((short) Mv.x(vector)).putShort((short) Mv.y(vector));
                views.data().putInt(target == null ? -1 : target.view());
                times.data().putInt(target == null ? 0 : target.time());
                residual.data().put(block, bit(picture.hasResidual(x, y)));
            }
        }
        arrays.put(prefix + "has_residual", residual);
        arrays.put(prefix + "vectors", vectors);
        arrays.put(prefix + "target_views", views);
        arrays.put(prefix + "target_times", times);
    }

    private static byte bit(boolean value) {
        return (byte) (value ? 1 : 0);
    }
}
