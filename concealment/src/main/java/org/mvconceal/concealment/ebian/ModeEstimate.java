package org.mvconceal.concealment.ebian;

import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.Partitioning;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.MacroblockType;
import org.mvconceal.core.picture.PictureId;

/**
 * The type and size of a lost macroblock, guessed from its received neighbours (our reading of Ebian, section 5.6.3.1).
 *
 * @param intraShare the percentage of the received neighbours, of eight, that must be intra for it to be intra
 * @param splitVotes how many of the three signs of a dividing line must be there, as {@link #size} lists them
 * @param splitDistance how far two vectors must differ, in quarter samples, to count as different motion
 */
public record ModeEstimate(int intraShare, int splitVotes, int splitDistance) {
    /** With fewer than two received neighbours, a macroblock is taken as inter. */
    public boolean isIntra(LostBlock block) {
        DecodedPicture picture = block.picture();
        int received = 0;
        int intra = 0;
        for (int y = block.y() - 16; y <= block.y() + 16; y += 16) {
            for (int x = block.x() - 16; x <= block.x() + 16; x += 16) {
                if (picture.statusAt(x, y) == MacroblockStatus.RECEIVED) {
                    received++;
                    intra += picture.macroblockType(picture.addressAt(x, y)).isIntra() ? 1 : 0;
                }
            }
        }
        return received >= 2 && 100 * intra >= intraShare * received;
    }

    /**
     * A line divides the macroblock if it also divides the neighbour at one of its ends, or at the other, or if the
     * neighbours on its two sides move differently.
     */
    public Partitioning size(LostBlock block) {
        int rows = differ(block, -1, 7, -1, 8) + differ(block, 16, 7, 16, 8) + differ(block, 8, -1, 8, 16);
        int columns = differ(block, 7, -1, 8, -1) + differ(block, 7, 16, 8, 16) + differ(block, -1, 8, 16, 8);
        return Partitioning.of(rows >= splitVotes, columns >= splitVotes);
    }

    /** The size that goes with a known inter type. */
    public static Partitioning sizeOf(MacroblockType type) {
        return switch (type) {
            case INTER_16X8 -> Partitioning.ROWS;
            case INTER_8X16 -> Partitioning.COLUMNS;
            case INTER_8X8 -> Partitioning.QUARTERS;
            default -> Partitioning.WHOLE;
        };
    }

    /** 1 if two received blocks, placed relative to the macroblock, point far apart in the same picture. */
    private int differ(LostBlock block, int ax, int ay, int bx, int by) {
        DecodedPicture picture = block.picture();
        int x = block.x();
        int y = block.y();
        if (picture.statusAt(x + ax, y + ay) != MacroblockStatus.RECEIVED
                || picture.statusAt(x + bx, y + by) != MacroblockStatus.RECEIVED) {
            return 0;
        }
        for (int list = 0; list < 2; list++) {
            PictureId target = picture.target(list, x + ax, y + ay);
            if (target != null
                    && target.equals(picture.target(list, x + bx, y + by))
                    && Mv.distance(picture.vector(list, x + ax, y + ay), picture.vector(list, x + bx, y + by))
                            >= splitDistance) {
                return 1;
            }
        }
        return 0;
    }
}
