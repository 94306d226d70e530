package org.mvconceal.workbench.output;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.Picture;
import org.mvconceal.sequences.Plane;

/** The MD5 of each view's cropped I420 pictures in display order. */
public final class Checksums implements Consumer<OutputPicture> {
    private final Map<Integer, MessageDigest> digests = new TreeMap<>();
    private final Map<Integer, Integer> counts = new HashMap<>();

    @Override
    public void accept(OutputPicture output) {
        MessageDigest digest = digests.computeIfAbsent(output.view(), view -> md5());
        counts.merge(output.view(), 1, Integer::sum);
        Picture picture = output.picture();
        for (int component = 0; component < 3; component++) {
            Plane plane = picture.plane(component);
            for (int y = 0; y < plane.height(); y++) {
                digest.update(plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new InputException("this Java installation offers no MD5", e);
        }
    }

    /** A line {@code VIEW FRAMES MD5} for each view; this ends the sums. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        digests.forEach((view, digest) ->
                lines.add(view + " " + counts.get(view) + " " + HexFormat.of().formatHex(digest.digest())));
        return lines;
    }
}
