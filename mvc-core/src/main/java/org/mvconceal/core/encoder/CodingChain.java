package org.mvconceal.core.encoder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mvconceal.core.internal.coding.CodedFrame;
import org.mvconceal.core.internal.coding.Correction;
import org.mvconceal.core.internal.coding.PictureCoder;
import org.mvconceal.core.internal.coding.PictureJob;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.motion.Pyramid;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.ViewFrame;
import org.mvconceal.sequences.Picture;

/**
 * Starts each picture as soon as its references are done. A picture depends on nothing else, so the order in which
 * threads get to them cannot show in the stream.
 */
final class CodingChain {
    static final CompletableFuture<Optional<Correction>> UNCORRECTED =
            CompletableFuture.completedFuture(Optional.empty());

    private final Headers headers;
    private final PictureJob.Constraints limits;
    private final Executor executor;
    private final ReferenceWindow window;
    private final Map<ViewFrame, CompletableFuture<CodedFrame>> references = new HashMap<>();

    /** A picture on its way. */
    record Task(CodedPicture plan, SliceHeader header, Picture source, CompletableFuture<CodedFrame> result) {}

    CodingChain(Headers headers, PictureJob.Constraints limits, Executor executor) {
        this.headers = headers;
        this.limits = limits;
        this.executor = executor;
        window = headers.plan.buffer().newWindow();
    }

    /** Takes the next access unit in decoding order, with its source pictures in view order. */
    List<Task> submit(
            PlannedUnit unit,
            List<Picture> sources,
            Function<CodedPicture, CompletableFuture<Optional<Correction>>> corrections) {
        ReferenceWindow.Marking step = window.advance(unit);
        List<Task> tasks = new ArrayList<>();
        for (CodedPicture plan : unit.pictures()) {
            SliceHeader header = headers.slice(unit, tasks.size(), step);
            Picture source = sources.get(tasks.size());
            CompletableFuture<CodedFrame> result = start(plan, header, source, corrections.apply(plan));
            references.put(plan.id(), result);
            tasks.add(new Task(plan, header, source, result));
        }
        references.keySet().removeIf(id -> !unit.neededLater().contains(id.frame()));
        return tasks;
    }

    private CompletableFuture<CodedFrame> start(
            CodedPicture plan, SliceHeader header, Picture source, CompletableFuture<Optional<Correction>> correction) {
        List<List<CompletableFuture<CodedFrame>>> lists = List.of(lookUp(plan.list0()), lookUp(plan.list1()));
        CompletableFuture<?>[] inputs = Stream.concat(lists.stream().flatMap(List::stream), Stream.of(correction))
                .toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(inputs)
                .thenApplyAsync(
                        ready -> PictureCoder.code(new PictureJob(
                                header,
                                plan.id().frame(),
                                source,
                                new Pyramid(source.luma()),
                                List.of(joined(lists.get(0)), joined(lists.get(1))),
                                limits,
                                correction.join().orElse(null))),
                        executor);
    }

    private List<CompletableFuture<CodedFrame>> lookUp(List<ViewFrame> list) {
        return list.stream()
                .map(id -> Objects.requireNonNull(references.get(id)))
                .toList();
    }

    private static List<CodedFrame> joined(List<CompletableFuture<CodedFrame>> list) {
        return list.stream().map(CompletableFuture::join).toList();
    }
}
