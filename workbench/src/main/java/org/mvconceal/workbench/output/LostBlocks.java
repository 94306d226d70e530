package org.mvconceal.workbench.output;

import java.util.BitSet;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Repair;
import org.mvconceal.core.decoder.StreamFormat;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.ConcealmentSource;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.masks.Grid;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.Tally;
import org.mvconceal.workbench.results.Tally.Sum;

/** The macroblocks of an output picture that were not received. */
public final class LostBlocks {
    private LostBlocks() {}

    /** Their addresses in the coded picture. */
    public static BitSet of(OutputPicture output) {
        BitSet lost = new BitSet();
        DecodedPicture decoded = output.decoded();
        int count = output.repair().lostMacroblocks() == 0 ? 0 : decoded.widthMbs() * decoded.heightMbs();
        for (int address = 0; address < count; address++) {
            if (output.isHeld() || decoded.status(address) != MacroblockStatus.RECEIVED) {
                lost.set(address);
            }
        }
        return lost;
    }

    /** The contamination map of the cropped picture: a bit for each 4x4 cell, in raster order. */
    public static BitSet contaminatedCells(OutputPicture output) {
        StreamFormat format = output.format();
        int columns = (format.width() + 3) / 4;
        BitSet cells = new BitSet();
        for (int i = 0; i < columns * ((format.height() + 3) / 4); i++) {
            cells.set(
                    i,
                    output.isHeld()
                            || output.decoded()
                                    .isContaminated(
                                            format.left() + 4 * (i % columns), format.top() + 4 * (i / columns)));
        }
        return cells;
    }

    /** Where a lost macroblock's repair came from. A held picture repeats the one before it. */
    private static ConcealmentSource source(OutputPicture output, int address) {
        return output.isHeld() ? ConcealmentSource.TEMPORAL : output.decoded().source(address);
    }

    /** A lost macroblock, with the vector at its centre. */
    public static PictureComparison.RepairedBlock describe(OutputPicture output, int address) {
        DecodedPicture decoded = output.decoded();
        int x = address % decoded.widthMbs() * Grid.SIDE;
        int y = address / decoded.widthMbs() * Grid.SIDE;
        int middle = Grid.SIDE / 2;
        int list = decoded.target(0, x + middle, y + middle) != null ? 0 : 1;
        boolean moved = !output.isHeld() && decoded.target(list, x + middle, y + middle) != null;
        int vector = moved ? decoded.vector(list, x + middle, y + middle) : Mv.ZERO;
        return new PictureComparison.RepairedBlock(
                x - output.format().left(),
                y - output.format().top(),
                Spelling.fold(source(output, address).name()),
                Mv.x(vector),
                Mv.y(vector));
    }

    /** The counts that are the same for every method. */
    public static Tally countLoss(OutputPicture output, BitSet lost) {
        return new Tally()
                .add(Sum.PICTURES, 1)
                .add(
                        Sum.MACROBLOCKS,
                        output.format().widthMbs() * output.format().heightMbs())
                .add(Sum.LOST, lost.cardinality())
                .add(Sum.WITHOUT_RESIDUAL, output.withoutResidual().cardinality());
    }

    /** The picture's counts, without scores. */
    public static Tally count(OutputPicture output, BitSet lost) {
        Repair repair = output.repair();
        Tally tally = countLoss(output, lost)
                .add(Sum.CANDIDATES, (double) repair.candidates())
                .add(Sum.FALLBACKS, repair.fallbacks())
                .add(Sum.NANOSECONDS, (double) repair.nanos());
        for (int address = lost.nextSetBit(0); address >= 0; address = lost.nextSetBit(address + 1)) {
            ConcealmentSource source = source(output, address);
            if (source != ConcealmentSource.NONE) {
                tally.add(
                        source == ConcealmentSource.SPATIAL
                                ? Sum.SPATIAL
                                : source == ConcealmentSource.TEMPORAL ? Sum.TEMPORAL : Sum.INTER_VIEW,
                        1);
            }
        }
        return tally;
    }
}
