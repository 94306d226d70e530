package org.mvconceal.workbench.input;

import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.decoder.StreamFormat;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.internal.sei.CameraSei;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;

/** What a stream's headers tell, from one quick pass over it. */
public final class Survey {
    private static final int START_CODE_BYTES = 4;

    /** The counts of one view. */
    public static final class ViewCounts {
        private final StreamFormat format;
        private final Map<PictureType, Integer> pictures = new EnumMap<>(PictureType.class);
        private int accessUnit = -1;
        private PictureType type = PictureType.UNKNOWN;
        private long slices;
        private long bytes;

        private ViewCounts(StreamFormat format) {
            this.format = format;
        }

        /** A picture has the most general type of its slices. */
        private void add(SliceInfo slice, long size) {
            if (slice.accessUnit() != accessUnit) {
                accessUnit = slice.accessUnit();
                type = slice.type();
                pictures.merge(type, 1, Integer::sum);
            } else if (slice.type().compareTo(type) > 0) {
                pictures.merge(type, -1, Integer::sum);
                type = slice.type();
                pictures.merge(type, 1, Integer::sum);
            }
            slices++;
            bytes += size;
        }

        /** The format of the view's first picture. */
        public StreamFormat format() {
            return format;
        }

        public int pictures() {
            return pictures.values().stream().mapToInt(Integer::intValue).sum();
        }

        public int pictures(PictureType ofType) {
            return pictures.getOrDefault(ofType, 0);
        }

        public long slices() {
            return slices;
        }

        public long bytes() {
            return bytes;
        }
    }

    private final Map<Integer, ViewCounts> views = new LinkedHashMap<>();
    private Map<Integer, CameraPosition> cameras = Map.of();
    private List<String> warnings = List.of();
    private int frames;
    private int layers;
    private long bytes;
    private long unusable;

    private Survey() {}

    public static Survey of(StreamFiles stream) throws IOException {
        Survey survey = new Survey();
        try (PacketReader reader = stream.open()) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                survey.add(packet);
            }
            survey.frames = reader.frames();
            survey.warnings = reader.warnings();
        }
        return survey;
    }

    private void add(Packet packet) {
        long size = 0;
        for (byte[] unit : packet.units()) {
            size += START_CODE_BYTES + unit.length;
        }
        bytes += size;
        unusable += packet.problem().isPresent() ? 1 : 0;
        SliceInfo slice = packet.slice().orElse(null);
        if (slice == null) {
            cameras = CameraSei.read(packet.units().get(0)).orElse(cameras);
        } else {
            views.computeIfAbsent(slice.view(), view -> new ViewCounts(slice.format()))
                    .add(slice, size);
            layers = Math.max(layers, slice.layer() + 1);
        }
    }

    /** The views by id, in coding order. */
    public Map<Integer, ViewCounts> views() {
        return Collections.unmodifiableMap(views);
    }

    /** The view ids in rising order. */
    public List<Integer> viewIds() {
        return List.copyOf(new TreeSet<>(views.keySet()));
    }

    /** The camera positions that the stream records. */
    public Map<Integer, CameraPosition> cameras() {
        return cameras;
    }

    /** The number of frames, the lost ones among them. */
    public int frames() {
        return frames;
    }

    /** What the reading of the stream guessed or left out. */
    public List<String> warnings() {
        return warnings;
    }

    public int layers() {
        return layers;
    }

    /** The size as Annex B with four-byte start codes. */
    public long bytes() {
        return bytes;
    }

    /** NAL units that are damaged, repeated or without their parameter sets. */
    public long unusableUnits() {
        return unusable;
    }

    /** The format of the first picture. */
    public StreamFormat format() {
        return views.values().iterator().next().format;
    }

    public PictureSize size() {
        return new PictureSize(format().width(), format().height());
    }

    /** The stream's own rate, or the default if it states none. */
    public FrameRate frameRate() {
        double rate = format().frameRate();
        if (!(rate >= 0.001 && rate <= 100_000)) {
            return FrameRate.DEFAULT;
        }
        int denominator = IntStream.of(1, 2, 1001)
                .filter(d -> Math.abs(rate * d - Math.rint(rate * d)) < 1e-6)
                .findFirst()
                .orElse(1000);
        return new FrameRate((int) Math.round(rate * denominator), denominator);
    }

    public double kilobitsPerSecond() {
        return 8e-3 * bytes * frameRate().perSecond() / frames;
    }

    public String summary() {
        return size() + ", " + views.size() + (views.size() == 1 ? " view, " : " views, ") + frames
                + (frames == 1 ? " frame" : " frames");
    }
}
