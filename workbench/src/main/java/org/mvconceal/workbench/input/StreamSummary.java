package org.mvconceal.workbench.input;

import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.decoder.StreamFormat;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.PictureStructure;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.sequences.container.RtpStream;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.sequences.video.FrameRate;
import org.mvconceal.sequences.video.PictureSize;

/** What a stream's headers tell, from one quick pass over it. */
public final class StreamSummary {
    private static final int START_CODE_BYTES = 4;

    /** The counts of one view. */
    public static final class ViewCounts {
        private final StreamFormat format;
        private final Map<PictureType, Integer> pictures = new EnumMap<>(PictureType.class);
        private int accessUnit = -1;
        private PictureType type = PictureType.UNKNOWN;
        private PictureStructure structure = PictureStructure.FRAME;
        private long slices;
        private long bytes;

        private ViewCounts(StreamFormat format) {
            this.format = format;
        }

        /** A picture has the most general type of its slices, or of those of its first field. */
        private void add(SliceInfo slice, Packet packet, long size) {
            if (slice.accessUnit() != accessUnit) {
                accessUnit = slice.accessUnit();
                structure = packet.structure();
                type = slice.type();
                pictures.merge(type, 1, Integer::sum);
            } else if (slice.type().compareTo(type) > 0 && packet.structure() == structure) {
                pictures.merge(type, -1, Integer::sum);
                type = slice.type();
                pictures.merge(type, 1, Integer::sum);
            }
            slices += packet.partition() == 'a' ? 1 : 0;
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
    private List<RtpStream> rtpStreams = List.of();
    private @Nullable FrameRate containerRate;
    private Display containerDisplay = Display.UNSTATED;
    private Display codedDisplay = Display.UNSTATED;
    private boolean partitioned;
    private int frames;
    private int layers;
    private long bytes;
    private long unusable;

    private StreamSummary() {}

    public static StreamSummary of(StreamFiles stream) throws IOException {
        StreamSummary summary = new StreamSummary();
        try (PacketReader reader = stream.open()) {
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                summary.add(packet);
            }
            summary.frames = reader.frames();
            summary.warnings = reader.warnings();
            summary.rtpStreams = reader.container().rtpStreams();
            summary.containerRate = reader.container().frameRate().orElse(null);
            summary.containerDisplay = reader.container().display();
        }
        return summary;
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
            cameras = packet.cameras().orElse(cameras);
        } else {
            codedDisplay = views.isEmpty() ? packet.display() : codedDisplay;
            views.computeIfAbsent(slice.view(), view -> new ViewCounts(slice.format()))
                    .add(slice, packet, size);
            partitioned |= packet.partition() != 'a';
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

    /** Whether some slice has a data partition B or C. */
    public boolean isPartitioned() {
        return partitioned;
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

    /** The streams of a packet capture; empty for any other file. */
    public List<RtpStream> rtpStreams() {
        return rtpStreams;
    }

    /** As in players, a container overrules the aspect of the first picture, but only fills in its range. */
    public Display display() {
        Display ranged = codedDisplay.range() != Display.Range.UNSTATED
                ? codedDisplay
                : codedDisplay.withFullRange(containerDisplay.range() == Display.Range.FULL);
        return ranged.withAspect(containerDisplay.sampleWidth(), containerDisplay.sampleHeight());
    }

    /** Whether the container or the stream gives a rate. */
    public boolean statesFrameRate() {
        return containerRate != null || (format().frameRate() >= 0.001 && format().frameRate() <= 100_000);
    }

    /** The container's rate, or else the stream's own, or else the default. */
    public FrameRate frameRate() {
        if (containerRate != null || !statesFrameRate()) {
            return Objects.requireNonNullElse(containerRate, FrameRate.DEFAULT);
        }
        double rate = format().frameRate();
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
