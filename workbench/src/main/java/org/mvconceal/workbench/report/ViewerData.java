package org.mvconceal.workbench.report;

import com.google.gson.Gson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;
import org.mvconceal.workbench.results.Condition;
import org.mvconceal.workbench.results.DisplayNames;
import org.mvconceal.workbench.results.PictureComparison;
import org.mvconceal.workbench.results.PictureComparison.RepairedPicture;

/**
 * Packs comparisons as JSON for viewer.js. Samples are exact:
 * the first picture of each is stored as differences along its rows,
 * the others as differences from the first, all deflated.
 */
final class ViewerData {
    private static final int DEFLATE_LEVEL = 2;

    /** {@code contaminated} has a bit for each 4x4 cell, the first in the lowest place. */
    private record Layer(String name, boolean method, String samples, List<List<Object>> blocks, String contaminated) {}

    /** {@code reference} is the index of the layer that errors are measured against, or -1. */
    private record ViewerEntry(
            int condition,
            String label,
            int view,
            int frame,
            int width,
            int height,
            int reference,
            List<Layer> layers) {}

    private ViewerData() {}

    /** Each comparison as JSON. Gson escapes all that could end a script element. */
    static List<String> pack(List<PictureComparison> comparisons, List<Condition> conditions, DisplayNames names) {
        Gson gson = new Gson();
        return comparisons.stream()
                .map(comparison -> gson.toJson(entry(comparison, conditions, names)))
                .toList();
    }

    /** An array of the packed comparisons that fit in {@code budget} characters. */
    static String array(List<String> packed, long budget) {
        StringJoiner array = new StringJoiner(",", "[", "]");
        for (String entry : packed) {
            if (array.length() + entry.length() <= budget) {
                array.add(entry);
            }
        }
        return array.toString();
    }

    private static ViewerEntry entry(PictureComparison comparison, List<Condition> conditions, DisplayNames names) {
        List<RepairedPicture> repairs = comparison.repairs();
        Picture first = comparison.errorFree() != null
                ? comparison.errorFree()
                : repairs.get(0).picture();
        byte[] base = samples(first);
        List<Layer> layers = new ArrayList<>();
        if (comparison.errorFree() != null) {
            layers.add(new Layer("error-free decode", false, deflate(first, null), List.of(), ""));
        }
        for (RepairedPicture repair : repairs) {
            List<List<Object>> blocks = repair.blocks().stream()
                    .map(block ->
                            List.<Object>of(block.x(), block.y(), block.source(), block.vectorX(), block.vectorY()))
                    .toList();
            layers.add(new Layer(
                    names.of(repair.method()),
                    true,
                    deflate(repair.picture(), layers.isEmpty() ? null : base),
                    blocks,
                    Base64.getEncoder().encodeToString(repair.contaminated().toByteArray())));
        }
        int reference = comparison.errorFree() != null ? 0 : -1;
        if (comparison.original() != null) {
            reference = layers.size();
            layers.add(new Layer("original", false, deflate(comparison.original(), base), List.of(), ""));
        }
        return new ViewerEntry(
                conditions.indexOf(comparison.condition()),
                names.of(comparison.condition()),
                comparison.place().view(),
                comparison.place().frame(),
                first.width(),
                first.height(),
                reference,
                layers);
    }

    private static byte[] samples(Picture picture) {
        ByteBuffer all = ByteBuffer.allocate(picture.width() * picture.height() * 3 / 2);
        for (Plane plane : List.of(picture.luma(), picture.cb(), picture.cr())) {
            for (int y = 0; y < plane.height(); y++) {
                all.put(plane.samples(), plane.index(0, y), plane.width());
            }
        }
        return all.array();
    }

    private static String deflate(Picture picture, byte @Nullable [] base) {
        byte[] samples = samples(picture);
        for (int i = samples.length - 1; i >= 0; i--) {
            samples[i] = (byte) (samples[i] - (base != null ? base[i] : i > 0 ? samples[i - 1] : 0));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(DEFLATE_LEVEL);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(samples);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return Base64.getEncoder().withoutPadding().encodeToString(packed.toByteArray());
    }
}
