package org.mvconceal.core.encoder;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.mvconceal.core.internal.coding.CodedFrame;
import org.mvconceal.core.internal.syntax.NalUnit;
import org.mvconceal.core.internal.syntax.SliceHeader;
import org.mvconceal.core.internal.syntax.Sps;
import org.mvconceal.core.internal.writer.SliceHeaderWriter;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.quality.Psnr;

/** Writes finished access units as Annex B bytes, measures them, and reports their pictures in display order. */
final class StreamAssembler {
    private static final byte[] START_CODE = {0, 0, 0, 1};

    private final Headers headers;
    private final OutputStream slices;
    private final Consumer<EncodedPicture> listener;
    private final StreamLevels levels;

    private final Map<Integer, List<EncodedPicture>> early = new HashMap<>();
    private final Map<Integer, ViewTotals> tallies = new TreeMap<>();
    private int reported;
    private long sliceBytes;

    private static final class ViewTotals {
        final DoubleSummaryStatistics psnr = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics prediction = new DoubleSummaryStatistics();
        long bytes;
    }

    StreamAssembler(Headers headers, OutputStream slices, Consumer<EncodedPicture> listener) {
        this.headers = headers;
        this.slices = slices;
        this.listener = listener;
        levels = new StreamLevels(headers);
    }

    /** Waits for the next access unit in decoding order. */
    void add(List<CodingChain.Task> unit) throws IOException {
        List<EncodedPicture> pictures = new ArrayList<>();
        List<StreamLevels.CodedSize> components = new ArrayList<>();
        long headerBytes = sliceBytes > 0 ? 0 : opening(levels.lowest(), OutputStream.nullOutputStream());
        for (CodingChain.Task task : unit) {
            CodedFrame coded = await(task);
            int size = write(task.header(), coded.slices(), unit.size() > 1);
            sliceBytes += size;
            long sliceCount = coded.slices().stream()
                    .filter(bytes -> new NalUnit(bytes).isSlice())
                    .count();
            components.add(new StreamLevels.CodedSize(size, (int) sliceCount, coded.longestSlice()));
            pictures.add(describe(task, coded, size));
        }
        levels.add(headerBytes, components);
        early.put(unit.get(0).plan().id().frame(), pictures);
        for (List<EncodedPicture> due; (due = early.remove(reported)) != null; reported++) {
            due.forEach(this::report);
        }
    }

    private static CodedFrame await(CodingChain.Task task) {
        try {
            return task.result().join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private int write(SliceHeader header, List<byte[]> units, boolean multiview) throws IOException {
        int size = 0;
        for (byte[] unit : units) {
            if (multiview && header.viewIndex == 0) {
                size += write(SliceHeaderWriter.prefixUnit(header), slices);
            }
            size += write(unit, slices);
        }
        return size;
    }

    private static int write(byte[] unit, OutputStream out) throws IOException {
        out.write(START_CODE);
        out.write(unit);
        return START_CODE.length + unit.length;
    }

    private static EncodedPicture describe(CodingChain.Task task, CodedFrame coded, int bytes) {
        Sps.Crop crop = task.header().sps.crop();
        Picture shown = coded.frame().samples().crop(0, 0, crop.width(), crop.height());
        return new EncodedPicture(
                task.plan(),
                task.header().qp,
                bytes,
                shown,
                Psnr.of(task.source().luma().crop(0, 0, crop.width(), crop.height()), shown.luma()),
                coded.interMbs() == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Psnr.of(coded.predictionError(), 256L * coded.interMbs())));
    }

    private void report(EncodedPicture picture) {
        ViewTotals tally = tallies.computeIfAbsent(picture.plan().id().view(), view -> new ViewTotals());
        tally.bytes += picture.bytes();
        tally.psnr.accept(picture.psnrY());
        picture.predictionPsnrY().ifPresent(tally.prediction);
        listener.accept(picture);
    }

    /** After the last access unit: writes what goes before the first, now that the levels are known. */
    EncodeSummary writeOpening(OutputStream out) throws IOException {
        List<String> warnings = new ArrayList<>(headers.plan.warnings());
        if (levels.isBeyondEveryLevel()) {
            warnings.add("the stream's picture rate, bit rate or slices are beyond every level; it is marked as 6.2");
        }
        List<Level> lowest = levels.lowest();
        List<EncodeSummary.ViewSummary> views = new ArrayList<>();
        tallies.forEach((id, tally) -> views.add(new EncodeSummary.ViewSummary(
                id,
                tally.bytes,
                tally.psnr.getAverage(),
                tally.prediction.getCount() == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(tally.prediction.getAverage()))));
        long bytes = sliceBytes + opening(lowest, out);
        int level = lowest.get(lowest.size() - 1).idc();
        return new EncodeSummary(
                headers.profile, level, headers.rate, reported, bytes, List.copyOf(views), List.copyOf(warnings));
    }

    private int opening(List<Level> stated, OutputStream out) throws IOException {
        int size = 0;
        for (byte[] unit : headers.opening(stated)) {
            size += write(unit, out);
        }
        return size;
    }
}
