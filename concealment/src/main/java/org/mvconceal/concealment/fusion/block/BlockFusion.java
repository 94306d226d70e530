package org.mvconceal.concealment.fusion.block;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.mvconceal.concealment.internal.motion.TemporalNeighbours;
import org.mvconceal.concealment.parts.LostBlock;
import org.mvconceal.concealment.parts.ReferenceKind;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * Fusion for pictures of which some macroblocks arrived. A macroblock reads only its eight neighbours, so regions of
 * loss are shared out among the threads, and the result does not depend on which takes which.
 */
public final class BlockFusion {
    private final Ingredients ingredients;
    private final ReferenceKind kind;
    private final Deque<MacroblockFusion> idle = new ConcurrentLinkedDeque<>();

    public BlockFusion(Ingredients ingredients, ReferenceKind kind) {
        this.ingredients = ingredients;
        this.kind = kind;
    }

    public void conceal(DamagedPicture damaged, int[] order, Supplier<TemporalNeighbours> neighbours) {
        DecodedPicture picture = damaged.picture();
        SearchedPictures sources = new SearchedPictures(new LostBlock(damaged, kind), ingredients.sources());
        TemporalNeighbours[] nearby = new TemporalNeighbours[1];
        damaged.inParallel(1 + sources.searched.size(), i -> {
            if (i == 0) {
                nearby[0] = neighbours.get();
            } else {
                sources.searched.get(i - 1).planes();
            }
        });
        // With nothing to predict from, extrapolation reads farther.
        List<int[]> regions = sources.searched.isEmpty()
                ? List.of(order)
                : LostRegions.of(order, picture.widthMbs(), picture.heightMbs());
        Map<MacroblockFusion, IntConsumer> steps = new ConcurrentHashMap<>();
        damaged.inParallel(regions.size(), i -> {
            MacroblockFusion worker =
                    Objects.requireNonNullElseGet(idle.poll(), () -> new MacroblockFusion(ingredients));
            IntConsumer step = steps.computeIfAbsent(
                    worker, unused -> worker.start(new LostBlock(damaged, kind), sources, nearby[0]));
            for (int address : regions.get(i)) {
                step.accept(address);
            }
            idle.push(worker);
        });
    }
}
