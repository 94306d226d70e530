package org.mvconceal.workbench.external;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mvconceal.core.conceal.Methods;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.sequences.video.VideoReader;
import org.mvconceal.workbench.align.Alignment;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.loss.Links;
import org.mvconceal.workbench.loss.LossPlan;
import org.mvconceal.workbench.loss.Receiver;
import org.mvconceal.workbench.process.ScratchDirectory;
import org.mvconceal.workbench.process.Tool;
import org.mvconceal.workbench.results.Numbers;

/** What another decoder made of one trial's damaged stream, to be read frame by frame on the true timeline. */
public final class ExternalVideo implements AutoCloseable {
    /** Our decode beside it finds what was lost, and conceals much as other decoders do. */
    public static final String GUIDE = "obma:refs=temporal:intra=temporal";

    /** With more of its pictures in doubt, a video is not scored. */
    private static final double MOST_DOUBTS = 0.05;
    /** With fewer of its pictures like ours, a video is not of this stream. */
    private static final double LEAST_RESEMBLING = 0.1;

    /**
     * A trial as another decoder meets it.
     *
     * @param method the decoder's name in the results
     * @param alignment the frame of the original for each of the stream's own
     * @param guessing whether to score pictures whose places are in doubt, however many
     */
    public record Job(
            String method,
            StreamFiles stream,
            StreamSummary summary,
            LossPlan loss,
            int seed,
            Alignment alignment,
            boolean guessing) {}

    private final ScratchDirectory scratch;
    private final Map<Integer, PlacedView> views = new HashMap<>();
    /** The frame of each slice of the base view, by its offset in the damaged stream. */
    private final NavigableMap<Long, Integer> slices = new TreeMap<>();

    /** Runs the decoder and places its pictures. */
    public ExternalVideo(ExternalDecoder decoder, Job job) throws IOException {
        scratch = ScratchDirectory.create();
        try (Links links = new Links(job.stream)) {
            place(job, links, decode(decoder, job, links));
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private ExternalDecoder.Output decode(ExternalDecoder decoder, Job job, Links links) throws IOException {
        String hint =
                job.summary.format().sliceGroups() > 1 ? ". The stream has slice groups, which many decoders lack" : "";
        ExternalDecoder.Output output;
        try {
            output = decoder.decode(
                    file -> writeDamaged(job, links, file),
                    List.copyOf(job.summary.views().keySet()),
                    scratch);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + hint, e);
        }
        if (output.files().isEmpty()) {
            throw new InputException(job.method + " gave no picture" + Tool.lastWords(output.printed()) + hint);
        }
        return output;
    }

    private static int baseView(Job job) {
        return job.summary.views().keySet().iterator().next();
    }

    private void writeDamaged(Job job, Links links, Path file) throws IOException {
        try (PacketReader packets = job.stream.open();
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            links.open(job.loss, job.seed).carryAll(packets, out, (slice, offset) -> {
                if (slice.view() == baseView(job)) {
                    slices.put(offset, slice.frame());
                }
            });
        }
    }

    private void place(Job job, Links links, ExternalDecoder.Output output) throws IOException {
        PictureSize size = job.summary.size();
        Map<Integer, List<BlockSketch>> guides = new HashMap<>();
        Map<Integer, BitSet> arrivals = new HashMap<>();
        decodeGuide(job, links, picture -> {
            if (!PictureSize.of(picture.picture()).equals(size)) {
                throw new InputException("the stream changes its size at frame " + picture.frame() + ", which "
                        + job.method + " cannot be scored across; cut the stream there");
            }
            boolean arrived = !picture.isHeld() && picture.decoded().type() != PictureType.UNKNOWN;
            guides.computeIfAbsent(picture.view(), view -> new ArrayList<>())
                    .add(new BlockSketch(picture.picture().luma()));
            arrivals.computeIfAbsent(picture.view(), view -> new BitSet()).set(picture.frame(), arrived);
        });
        for (Map.Entry<Integer, Path> file : output.files().entrySet()) {
            int view = file.getKey();
            List<BlockSketch> theirs = sketches(job, file.getValue());
            List<BlockSketch> ours = guides.getOrDefault(view, List.of());
            Placement placement;
            if (view == baseView(job) && output.packets().size() == theirs.size()) {
                placement = Placement.bySource(
                        output.packets().stream().map(this::framesIn).toList(), theirs, ours);
            } else {
                placement = ContentPlacer.place(theirs, ours, arrivals.getOrDefault(view, new BitSet()));
                long resembling = IntStream.range(0, theirs.size())
                        .filter(picture -> placement.frameOf(picture) != Placement.SURPLUS
                                && theirs.get(picture).resembles(ours.get(placement.frameOf(picture))))
                        .count();
                check(job, view, placement, resembling);
            }
            views.put(view, new PlacedView(VideoReader.open(file.getValue(), size), placement, job.alignment));
        }
    }

    private Collection<Integer> framesIn(ExternalDecoder.ByteRange packet) {
        return new TreeSet<>(
                slices.subMap(packet.start(), packet.start() + packet.length()).values());
    }

    private static void decodeGuide(Job job, Links links, Consumer<OutputPicture> sink) throws IOException {
        DecoderOptions options =
                new DecoderOptions().concealment(Methods.load().parse(GUIDE)).threads(1);
        try (PacketReader packets = job.stream.open();
                Receiver receiver = new Receiver(links.open(job.loss, job.seed), options, job.summary.frames(), sink)) {
            for (Packet packet = packets.next(); packet != null; packet = packets.next()) {
                receiver.send(packet);
            }
            receiver.finish();
        }
    }

    private List<BlockSketch> sketches(Job job, Path file) throws IOException {
        List<BlockSketch> sketches = new ArrayList<>();
        try (VideoReader reader = VideoReader.open(file, job.summary.size())) {
            for (Picture picture = reader.next(); picture != null; picture = reader.next()) {
                sketches.add(new BlockSketch(picture.luma()));
            }
        } catch (InputException e) {
            String problem = String.valueOf(e.getMessage()).replace(scratch.path() + File.separator, "");
            throw new InputException(
                    job.method + " must give 8-bit 4:2:0 pictures of " + job.summary.size() + ": "
                            + problem.replaceFirst("; check --size.*", ""),
                    e);
        }
        return sketches;
    }

    static boolean isUnsure(Placement placement) {
        return placement.doubts() > MOST_DOUBTS * placement.pictures();
    }

    private static void check(Job job, int view, Placement placement, long resembling) {
        String pictures = "the " + Numbers.count(placement.pictures(), "picture") + " that " + job.method
                + " gave for view " + view;
        if (resembling < LEAST_RESEMBLING * placement.pictures()) {
            throw new InputException(pictures + " do not look like this stream; check that they are 8-bit 4:2:0 of "
                    + job.summary.size() + ", and of this view");
        }
        if (isUnsure(placement) && !job.guessing) {
            throw new InputException("cannot place " + pictures + " among the " + job.summary.frames() + " frames: "
                    + placement.doubts() + " of them fit other frames as well or better. Score the best guess with"
                    + " --align-anyway (in an experiment, align = \"anyway\")");
        }
    }

    /**
     * The picture for a frame of the original; empty if the decoder lacks the view. Ask for a view's frames in order.
     */
    public Optional<ExternalPicture> at(int view, int frame) throws IOException {
        PlacedView placed = views.get(view);
        return placed == null ? Optional.empty() : Optional.of(placed.at(frame));
    }

    Placement placement(int view) {
        return Objects.requireNonNull(views.get(view)).placement();
    }

    @Override
    public void close() {
        views.values().forEach(PlacedView::close);
        scratch.close();
    }
}
