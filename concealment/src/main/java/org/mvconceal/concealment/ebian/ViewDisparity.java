package org.mvconceal.concealment.ebian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvconceal.concealment.parts.BestMatch;
import org.mvconceal.concealment.parts.DisparitySearch;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.MatchCost;
import org.mvconceal.core.conceal.NeighbourView;
import org.mvconceal.core.kernel.BlockMatcher;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;

/**
 * Where the damaged picture's content lies in another view.
 *
 * @param picture that view's picture
 * @param direction the side to which matches lie
 * @param global the median disparity vector
 * @param reach how many samples that way a search must go to cover the scene
 */
public record ViewDisparity(DecodedPicture picture, Direction direction, int global, int reach) {
    /** How many received macroblocks are matched where the stream has too few vectors to the view. */
    private static final int PROBES = 24;

    /** Below this many quarter samples, a median vector is too short to show a direction. */
    private static final int SHORT = 12;

    /**
     * Measures it from the received vectors that point to the view, or else by matching received macroblocks. The
     * direction is that of the cameras if their positions are known.
     */
    public static ViewDisparity of(DecodedPicture damaged, NeighbourView view) {
        DecodedPicture other = view.picture();
        Direction direction = view.offset()
                .filter(offset -> offset.x() != 0 || offset.y() != 0)
                .map(offset -> Direction.of(-offset.x(), -offset.y()))
                .orElse(null);
        int[] vectors = received(damaged, other.id());
        int global = median(vectors);
        if (vectors.length < PROBES || direction == null && Mv.distance(global, Mv.ZERO) < SHORT) {
            Probe best = (direction == null ? Direction.AXES.stream() : Stream.of(direction))
                    .map(axis -> probe(damaged, other, axis))
                    .min(Comparator.comparingLong(Probe::error))
                    .orElseThrow();
            vectors = best.vectors().stream().mapToInt(Integer::intValue).toArray();
            global = median(vectors);
            if (direction == null) {
                int sum = Arrays.stream(vectors)
                        .map(best.axis()::steps)
                        .map(Integer::signum)
                        .sum();
                direction = sum < 0 ? best.axis().opposite() : best.axis();
            }
        } else if (direction == null) {
            direction = Direction.of(Mv.x(global), Mv.y(global));
        }
        int[] steps = Arrays.stream(vectors).map(direction::steps).sorted().toArray();
        int limit = DisparitySearch.usualReach(damaged);
        int reach = steps.length == 0 ? limit : 4 + 3 * Math.max(0, steps[steps.length * 9 / 10]) / 2;
        return new ViewDisparity(other, direction, global, Math.min(reach, 2 * limit));
    }

    /** One for each view that the block may predict from, nearest first. */
    public static List<ViewDisparity> all(LostBlock block) {
        return block.references().views().stream()
                .map(view -> of(block.picture(), view))
                .toList();
    }

    /** The point of the search line at which disparity is zero; cameras that are not aligned move it off the origin. */
    public int origin() {
        return Mv.subtract(global, direction.times(direction.steps(global)));
    }

    private static int[] received(DecodedPicture picture, PictureId target) {
        IntStream.Builder vectors = IntStream.builder();
        for (int y = 8; y < 16 * picture.heightMbs(); y += 16) {
            for (int x = 8; x < 16 * picture.widthMbs(); x += 16) {
                for (int list = 0; list < 2 && picture.statusAt(x, y) == MacroblockStatus.RECEIVED; list++) {
                    if (target.equals(picture.target(list, x, y))) {
                        vectors.add(picture.vector(list, x, y));
                    }
                }
            }
        }
        return vectors.build().toArray();
    }

    private record Probe(Direction axis, List<Integer> vectors, long error) {}

    /** Matches received macroblocks from all over the picture, both ways along an axis. */
    private static Probe probe(DecodedPicture picture, DecodedPicture other, Direction axis) {
        int width = picture.widthMbs();
        int[] addresses = IntStream.range(0, width * picture.heightMbs())
                .filter(address -> picture.status(address) == MacroblockStatus.RECEIVED)
                .toArray();
        BlockMatcher matcher = new BlockMatcher();
        MatchCost cost =
                (reference, mv, limit) -> matcher.sadWhole(reference.samples().luma(), Mv.x(mv) >> 2, Mv.y(mv) >> 2);
        BestMatch best = new BestMatch();
        List<Integer> vectors = new ArrayList<>();
        long error = 0;
        int count = Math.min(PROBES, addresses.length);
        for (int i = 0; i < count; i++) {
            // Stepping by the golden ratio keeps the probes from lining up in one column.
            int address = addresses[count < PROBES ? i : (int) (i * 0.618034 % 1 * addresses.length)];
            matcher.target(picture.samples().luma(), 16 * (address % width), 16 * (address / width), 16, 16);
            best.clear().test(cost, other, Mv.ZERO);
            for (int steps = 1; steps <= DisparitySearch.usualReach(picture); steps++) {
                best.test(cost, other, axis.times(steps));
                best.test(cost, other, axis.times(-steps));
            }
            vectors.add(best.mv());
            error += best.cost();
        }
        return new Probe(axis, vectors, error);
    }

    private static int median(int[] vectors) {
        if (vectors.length == 0) {
            return Mv.ZERO;
        }
        int[] xs = Arrays.stream(vectors).map(Mv::x).sorted().toArray();
        int[] ys = Arrays.stream(vectors).map(Mv::y).sorted().toArray();
        return Mv.of(xs[xs.length / 2], ys[ys.length / 2]);
    }
}
