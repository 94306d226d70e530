package org.mvconceal.workbench.dataset;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.StreamFormat;
import org.mvconceal.core.picture.DecodedPicture;
import org.mvconceal.core.picture.MacroblockStatus;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.sequences.video.PictureSize;
import org.mvconceal.workbench.python.NdArray;
import org.mvconceal.workbench.python.PictureArrays;
import org.mvconceal.workbench.python.PictureCatalogue;
import org.mvconceal.workbench.results.StreamDescription.ScoredAgainst;
import org.mvconceal.workbench.trial.GroundTruth;
import org.mvconceal.workbench.trial.PictureObserver;
import org.mvconceal.workbench.trial.ShownPicture;
import org.mvconceal.workbench.trial.TrialSettings;

/** Writes the samples of one trial: it copies what the concealer is given, and adds the target when that is shown. */
final class SampleRecorder implements PictureObserver {
    static final List<String> COLUMNS = List.of(
            "file", "clip", "loss", "method", "seed", "view", "frame", "structure", "type", "lost_mbs", "reference");

    private record Input(JsonObject description, Map<String, NdArray> arrays) {}

    private final TrialSettings trial;
    private final String name;
    private final Path root;
    private final Set<DatasetWriter.Layout> layouts;
    private final int references;
    private final PngClips clips;
    /** The pictures that are concealed and not shown yet. */
    private final Map<PictureId, Input> inputs = new ConcurrentHashMap<>();

    private final List<List<Object>> rows = new ArrayList<>();

    SampleRecorder(
            TrialSettings trial,
            String name,
            Path root,
            Set<DatasetWriter.Layout> layouts,
            int references,
            Display display) {
        this.trial = trial;
        this.name = name;
        this.root = root;
        this.layouts = layouts;
        this.references = references;
        clips = new PngClips(root, display);
    }

    /** The trial, with its concealers watched. */
    TrialSettings settings() {
        return new TrialSettings(trial.loss(), trial.seed(), trial.method().watchedBy(this::record));
    }

    List<List<Object>> rows() {
        return rows;
    }

    private void record(DamagedPicture damaged) {
        PictureCatalogue catalogue = PictureCatalogue.nearest(damaged, references);
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        arrays.put("lost", PictureArrays.lost(damaged.picture()));
        for (int number = 0;
                layouts.contains(DatasetWriter.Layout.NPZ)
                        && number < catalogue.decoded().size();
                number++) {
            String prefix = number == 0 ? "" : "picture" + number + "_";
            DecodedPicture picture = catalogue.decoded().get(number);
            arrays.putAll(PictureArrays.samples(prefix, picture.samples()));
            arrays.putAll(PictureArrays.syntax(prefix, picture, number == 0));
        }
        inputs.put(damaged.picture().id(), new Input(catalogue.description(), arrays));
    }

    @Override
    public void accept(ShownPicture shown, GroundTruth groundTruth) throws IOException {
        OutputPicture picture = shown.output();
        Picture target = groundTruth.reference();
        if (target == null || !PictureSize.of(target).equals(PictureSize.of(picture.picture()))) {
            throw new InputException("frame " + picture.frame() + " of view " + picture.view()
                    + " has no target of its size;" + " write the part before it with --frames");
        }
        String clip = name + "_view" + picture.view();
        if (layouts.contains(DatasetWriter.Layout.PNG)) {
            clips.write(clip, picture, target);
        }
        DecodedPicture frame = picture.decoded();
        List<DecodedPicture> coded = frame.isFieldPair()
                ? List.of(frame.field(PictureStructure.TOP_FIELD), frame.field(PictureStructure.BOTTOM_FIELD))
                : List.of(frame);
        for (DecodedPicture repaired : picture.isHeld() ? List.<DecodedPicture>of() : coded) {
            Input input = inputs.remove(repaired.id());
            if (input == null) {
                continue;
            }
            String structure = Spelling.fold(repaired.id().structure().name());
            String file = "";
            if (layouts.contains(DatasetWriter.Layout.NPZ)) {
                String suffix = frame.isFieldPair() ? "_" + structure : "";
                file = String.format(Locale.ROOT, "samples/%s/%05d%s.npz", clip, picture.frame(), suffix);
                complete(input, repaired, picture.format(), target);
                writeArchive(root.resolve(file), input.arrays);
            }
            rows.add(List.of(
                    file,
                    clip,
                    trial.loss().label(),
                    trial.method().description().spec(),
                    trial.seed(),
                    picture.view(),
                    picture.frame(),
                    structure,
                    repaired.type(),
                    IntStream.range(0, repaired.widthMbs() * repaired.heightMbs())
                            .filter(address -> repaired.status(address) != MacroblockStatus.RECEIVED)
                            .count(),
                    (groundTruth.hasOriginal() ? ScoredAgainst.ORIGINAL : ScoredAgainst.ERROR_FREE).column()));
        }
    }

    private void complete(Input input, DecodedPicture repaired, StreamFormat format, Picture target) {
        int step = repaired.id().structure().isField() ? 2 : 1;
        JsonArray window = new JsonArray();
        List.of(format.left(), format.top() / step, format.width(), format.height() / step)
                .forEach(window::add);
        input.description.add("window", window);
        input.description.addProperty("method", trial.method().description().spec());
        input.arrays.put("description", NdArray.of(input.description.toString()));
        input.arrays.putAll(PictureArrays.samples("repaired_", repaired.samples()));
        input.arrays.putAll(PictureArrays.samples("target_", atCodedSize(target, repaired, format)));
    }

    private static void writeArchive(Path path, Map<String, NdArray> arrays) throws IOException {
        Files.createDirectories(path.getParent());
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, NdArray> array : arrays.entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                // A fixed time, so that the same command writes the same bytes.
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                array.getValue().writeNpy(zip);
            }
        }
    }

    /** Repeats the edges where the stream crops its pictures, and takes only a field's own lines. */
    private static Picture atCodedSize(Picture target, DecodedPicture picture, StreamFormat format) {
        int step = picture.id().structure().isField() ? 2 : 1;
        int parity = picture.id().structure().parity();
        Picture coded =
                Picture.allocate(picture.samples().width(), picture.samples().height());
        for (int component = 0; component < 3; component++) {
            int shift = Math.min(1, component);
            int left = format.left() >> shift;
            int top = format.top() >> shift;
            Plane plane = coded.plane(component);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    plane.set(x, y, target.plane(component).getClamped(x - left, step * y + parity - top));
                }
            }
        }
        return coded;
    }
}
