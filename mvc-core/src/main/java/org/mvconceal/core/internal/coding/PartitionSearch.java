package org.mvconceal.core.internal.coding;

import java.util.List;
import org.mvconceal.core.internal.frame.MotionField;
import org.mvconceal.core.internal.macroblock.Partitions;
import org.mvconceal.core.internal.writer.BitWriter;
import org.mvconceal.core.kernel.Mv;
import org.mvconceal.core.picture.MacroblockType;

/** Finds the lists, references and vectors of each way to split a macroblock. Smaller searches start from larger. */
final class PartitionSearch {
    /** A reference is searched for smaller partitions if its 16x16 cost is within this factor of its list's best. */
    private static final float REFERENCE_MARGIN = 1.2f;
    /** A pair of vectors is refined if its cost is within this factor of the better single one's. */
    private static final float PAIR_MARGIN = 1.05f;

    /** Likewise for the quarter-sample search, by the SAD at half samples. */
    private static final float ROUGH_MARGIN = 1.25f;
    /** The longest walks in quarter samples. */
    private static final int WHOLE_STEPS = 4;

    private static final int PART_STEPS = 2;

    final Motion whole = new Motion(MacroblockType.INTER_16X16);
    final Motion rows = new Motion(MacroblockType.INTER_16X8);
    final Motion columns = new Motion(MacroblockType.INTER_8X16);
    final Motion quarters = new Motion(MacroblockType.INTER_8X8);

    private final CurrentMacroblock site;
    private final VectorSearch search;
    private final SubPartitionSearch subPartitions;
    private final int splitVectors;
    private final int lists;
    private final Target[][] targets;
    private final Motion direct = new Motion(MacroblockType.INTER_8X8);
    private final int[] directCosts = new int[4];
    /** By list, the best reference for the partition at hand. */
    private final Target[] leaders = new Target[2];

    private final int[] pair = new int[2];

    /** A reference picture, and what has been found in it. */
    private static final class Target {
        final int list;
        final int refIdx;
        final int bits;
        /** By address: the 16x16 vector, or the pyramid's for macroblocks that have none. */
        final int[] field;

        final int[] quadrantVectors = new int[4];
        boolean promising;
        /** For the partition at hand. */
        int predicted;

        int vector;
        int cost;

        Target(int list, int refIdx, int listLength, int[] field) {
            this.list = list;
            this.refIdx = refIdx;
            this.field = field;
            bits = listLength == 1 ? 0 : listLength == 2 ? 1 : BitWriter.ueLength(refIdx);
        }
    }

    PartitionSearch(CurrentMacroblock site, VectorSearch search, PictureJob job) {
        this.site = site;
        this.search = search;
        subPartitions = new SubPartitionSearch(site, search);
        splitVectors = job.limits().splitVectors();
        lists = site.header.type.lists();
        targets = new Target[lists][];
        for (int list = 0; list < lists; list++) {
            List<CodedFrame> frames = job.lists().get(list);
            targets[list] = new Target[frames.size()];
            for (int i = 0; i < frames.size(); i++) {
                int[] field = new CoarseSearch(job.pyramid())
                        .match(frames.get(i).pyramid(), job.limits().rangeX());
                targets[list][i] = new Target(list, i, frames.size(), field);
            }
        }
    }

    /** Notes the skip or direct motion and its prediction, which are in the frame, and returns their SATD. */
    int noteDerived() {
        MotionField motion = site.frame.motion;
        int sum = 0;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            for (int list = 0; list < lists; list++) {
                int at = MotionField.block(site.address, list, 4 * quadrant);
                direct.references[list][quadrant] = motion.refIndices[at >> 2];
                direct.vectors[list][4 * quadrant] = motion.vectors[at];
            }
            directCosts[quadrant] = site.satd(0, 8 * (quadrant & 1), 4 * (quadrant & 2), 8);
            sum += directCosts[quadrant];
        }
        rows.cost = Motion.UNTRIED;
        columns.cost = Motion.UNTRIED;
        quarters.cost = Motion.UNTRIED;
        return sum;
    }

    void searchWhole() {
        search.moveTo(Partitions.WHOLE);
        for (Target[] list : targets) {
            for (Target target : list) {
                searchRoughly(target);
            }
            keepPromising(list, ROUGH_MARGIN);
            for (Target target : list) {
                begin(target, Partitions.WHOLE);
                search.restart(true);
                search.consider(target.vector);
                if (target.promising) {
                    search.consider(target.predicted);
                    search.polish(WHOLE_STEPS);
                }
                end(target);
                target.field[site.address] = target.vector;
            }
            keepPromising(list, REFERENCE_MARGIN);
        }
        whole.cost = choose(whole, Partitions.WHOLE) + site.weigh(1);
    }

    private void searchRoughly(Target target) {
        int[] field = target.field;
        int width = site.frame.widthMbs();
        begin(target, Partitions.WHOLE);
        search.seed(target.predicted);
        search.seed(field[site.address]);
        search.seed(field[Math.max(0, site.address - 1)]);
        search.seed(field[Math.max(0, site.address - width)]);
        search.seed(field[Math.max(0, site.address - width + 1)]);
        search.seed(field[Math.min(field.length - 1, site.address + width)]);
        search.seed(Mv.ZERO);
        search.descend(true);
        search.walkHalfSamples();
        end(target);
    }

    private static void keepPromising(Target[] list, float margin) {
        int least = Integer.MAX_VALUE;
        for (Target target : list) {
            least = Math.min(least, target.cost);
        }
        for (Target target : list) {
            target.promising = target.cost <= margin * least;
        }
    }

    void searchQuarters() {
        int sum = site.weigh(lists == 1 ? 5 : 9);
        quarters.direct = 0;
        // The vectors to spare once every quadrant has one for each list.
        int spare = splitVectors - 4 * lists;
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int partition = Partitions.ofQuadrant(quadrant);
            search.moveTo(partition);
            for (Target[] list : targets) {
                for (Target target : list) {
                    if (target.promising) {
                        searchQuadrant(target, partition);
                    }
                }
            }
            int cost = choose(quarters, partition) + site.weigh(lists == 1 ? 1 : 2);
            if (lists + spare > 1) {
                cost = split(quadrant, cost, lists + spare);
            }
            if (lists == 2 && directCosts[quadrant] <= cost) {
                cost = directCosts[quadrant];
                quarters.direct |= 1 << quadrant;
                for (int list = 0; list < 2; list++) {
                    quarters.set(
                            site,
                            list,
                            partition,
                            direct.references[list][quadrant],
                            direct.vectors[list][4 * quadrant]);
                }
            }
            int count = SubPartitions.of(quadrant, quarters.shape(quadrant)).length;
            spare -= Math.max(0, count - lists);
            sum += cost;
        }
        quarters.cost = sum;
    }

    /** Divides a settled quadrant into at most that many partitions if that costs less, and returns its cost. */
    private int split(int quadrant, int undivided, int most) {
        Target target = bestSingle();
        int cost = subPartitions.search(quadrant, target.list, target.refIdx, target.vector, most)
                + site.weigh(target.bits + (lists == 1 ? 0 : 3));
        for (int list = 0; list < lists; list++) {
            int refIdx =
                    cost >= undivided ? quarters.references[list][quadrant] : list == target.list ? target.refIdx : -1;
            int[] vectors = cost >= undivided ? quarters.vectors[list] : subPartitions.vectors;
            for (int block : SubPartitions.of(quadrant, Partitions.SUB_4X4)) {
                quarters.set(site, list, block, refIdx, vectors[SubPartitions.firstBlock(block)]);
            }
        }
        return Math.min(cost, undivided);
    }

    private Target bestSingle() {
        return lists == 2 && leaders[1].cost < leaders[0].cost ? leaders[1] : leaders[0];
    }

    private void searchQuadrant(Target target, int partition) {
        begin(target, partition);
        int inherited = target.field[site.address];
        search.seed(inherited);
        search.seed(target.predicted);
        search.descend(false);
        search.consider(inherited);
        search.consider(target.predicted);
        if (search.best != inherited) {
            search.walkHalfSamples();
        }
        search.switchToSatd();
        end(target);
        target.quadrantVectors[Partitions.quadrant(partition)] = target.vector;
    }

    /** Rows or columns, from the vectors of their quadrants. */
    void searchHalves(Motion halves) {
        halves.cost = site.weigh(lists == 1 ? 3 : 5);
        for (int partition : halves.partitions) {
            int first = Partitions.quadrant(partition);
            search.moveTo(partition);
            for (Target[] list : targets) {
                for (Target target : list) {
                    if (target.promising) {
                        begin(target, partition);
                        search.restart(true);
                        search.consider(target.quadrantVectors[first]);
                        search.consider(target.quadrantVectors[first + (halves == rows ? 1 : 2)]);
                        search.consider(target.predicted);
                        end(target);
                    }
                }
            }
            halves.cost += choose(halves, partition);
        }
    }

    private void begin(Target target, int partition) {
        target.predicted = site.predictor.predict(target.list, partition, target.refIdx);
        search.start(target.list, target.refIdx, target.predicted);
    }

    private void end(Target target) {
        target.vector = search.best;
        target.cost = search.cost + site.weigh(target.bits);
    }

    /** Settles a partition on the best single reference or the best pair, and returns its cost. */
    private int choose(Motion motion, int partition) {
        for (int list = 0; list < lists; list++) {
            int least = Integer.MAX_VALUE;
            for (Target target : targets[list]) {
                if (target.promising && target.cost < least) {
                    least = target.cost;
                    leaders[list] = target;
                }
            }
            if (partition != Partitions.WHOLE) {
                polish(leaders[list]);
            }
        }
        Target single = bestSingle();
        int both = lists == 2 ? searchPair(partition == Partitions.WHOLE, single.cost) : Motion.UNTRIED;
        for (int list = 0; list < lists; list++) {
            if (both < single.cost) {
                motion.set(site, list, partition, leaders[list].refIdx, pair[list]);
            } else {
                motion.set(site, list, partition, list == single.list ? single.refIdx : -1, single.vector);
            }
        }
        return Math.min(both, single.cost);
    }

    private void polish(Target target) {
        search.start(target.list, target.refIdx, target.predicted);
        search.resume(target.vector, target.cost - site.weigh(target.bits));
        search.polish(PART_STEPS);
        end(target);
    }

    /** Leaves the best pair in {@link #leaders} and {@link #pair}. */
    private int searchPair(boolean isWhole, int singleCost) {
        int least = Integer.MAX_VALUE;
        for (Target first : targets[0]) {
            for (Target second : targets[1]) {
                if (isWhole
                        ? (first.promising && second.promising) || first.refIdx == second.refIdx
                        : first == leaders[0] && second == leaders[1]) {
                    int cost = refine(first, first.vector, second, second.vector, 0);
                    if (cost < least) {
                        least = cost;
                        leaders[0] = first;
                        leaders[1] = second;
                    }
                }
            }
        }
        pair[0] = leaders[0].vector;
        pair[1] = leaders[1].vector;
        if (isWhole) {
            leaders[0].promising = true;
            leaders[1].promising = true;
        }
        for (int list = 0; list < 2 && least < PAIR_MARGIN * singleCost; list++) {
            least = refine(leaders[list], pair[list], leaders[1 - list], pair[1 - list], isWhole ? WHOLE_STEPS : 1);
            pair[list] = search.best;
        }
        return least;
    }

    /** The cost of a pair after moving one of its vectors by up to that many steps. */
    private int refine(Target moving, int from, Target fixed, int fixedVector, int steps) {
        search.start(moving.list, moving.refIdx, moving.predicted);
        search.pairWith(fixed.list, fixed.refIdx, fixedVector);
        search.consider(from);
        if (steps > 0) {
            search.consider(moving.predicted);
            search.polish(steps);
        }
        return search.cost + site.weigh(VectorSearch.bits(fixedVector, fixed.predicted) + moving.bits + fixed.bits + 1);
    }
}
