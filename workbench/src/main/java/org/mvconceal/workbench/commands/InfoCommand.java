package org.mvconceal.workbench.commands;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.decoder.StreamFormat;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.sequences.container.RtpStream;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.sequences.video.Display;
import org.mvconceal.workbench.cli.Arguments;
import org.mvconceal.workbench.cli.Command;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.cli.Usage;
import org.mvconceal.workbench.cli.UsageException;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.StreamStructure;
import org.mvconceal.workbench.input.StreamSummary;
import org.mvconceal.workbench.input.StreamSummary.ViewCounts;
import org.mvconceal.workbench.results.Numbers;
import org.mvconceal.workbench.tables.Table;

/** {@code info}: what a stream holds. */
public final class InfoCommand implements Command {
    private static final int MOST_STRUCTURE_FRAMES = 1000;
    private static final Map<Integer, String> PROFILES = Map.of(
            66,
            "Baseline",
            77,
            "Main",
            88,
            "Extended",
            100,
            "High",
            110,
            "High 10",
            118,
            "Multiview High",
            122,
            "High 4:2:2",
            128,
            "Stereo High",
            244,
            "High 4:4:4");

    @Override
    public Usage usage() {
        Usage usage = new Usage("info", "STREAM...", "Describe a stream, and draw its prediction structure.")
                .flag("json", "print JSON")
                .flag("structure", "print the prediction structure as SVG")
                .option(
                        "output",
                        "FILE",
                        "write the structure to this file; a .txt name gets a table of reference lists")
                .option(
                        "frames",
                        "N",
                        "frames in the structure, rounded up to a whole group (default "
                                + StreamStructure.DEFAULT_FRAMES + ")")
                .example("ballroom.264")
                .example("ballroom.264 --structure -o structure.svg");
        return CommonOptions.addCapture(usage);
    }

    @Override
    public void run(Arguments arguments, Terminal terminal) throws IOException {
        // "--structure FILE.svg" is the natural way to type it, and no stream is named so.
        Map<Boolean, List<Path>> operands = arguments.files("STREAM", 1, CommonOptions.MOST_FILES).stream()
                .collect(Collectors.partitioningBy(file -> arguments.has("structure")
                        && file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")));
        StreamFiles stream = CommonOptions.stream(arguments, operands.getOrDefault(false, List.of()));
        if (!arguments.has("structure")) {
            if (arguments.has("output") || arguments.has("frames")) {
                throw new UsageException("-o and --frames need --structure");
            }
            StreamSummary summary = StreamSummary.of(stream);
            summary.warnings().forEach(terminal::warn);
            terminal.out().print(arguments.has("json") ? json(summary) : text(summary));
            return;
        }
        if (arguments.has("json")) {
            throw new UsageException("--json and --structure exclude each other");
        }
        PredictionStructure structure = StreamStructure.of(
                stream, arguments.integer("frames", StreamStructure.DEFAULT_FRAMES, 1, MOST_STRUCTURE_FRAMES));
        Optional<Path> path = arguments
                .path("output")
                .or(() -> operands.getOrDefault(true, List.of()).stream().findFirst());
        if (path.isEmpty()) {
            terminal.out().print(structure.toSvg());
        } else {
            OutputFile.requireNotInput(path.get(), stream.inputs());
            OutputFile.write(
                    path.get(), path.get().toString().endsWith(".txt") ? structure.toText() : structure.toSvg());
        }
    }

    private static String profile(StreamFormat format) {
        return PROFILES.getOrDefault(format.profile(), "profile " + format.profile());
    }

    private static String text(StreamSummary summary) {
        List<List<String>> rows = new ArrayList<>();
        summary.views()
                .forEach((id, view) -> rows.add(Stream.of(
                                id,
                                profile(view.format()),
                                Numbers.fixed(view.format().level() / 10.0, 1),
                                view.format().cabac() ? "CABAC" : "CAVLC",
                                position(summary.cameras().get(id)),
                                view.pictures(),
                                view.pictures(PictureType.I),
                                view.pictures(PictureType.P),
                                view.pictures(PictureType.B),
                                view.slices(),
                                view.format().sliceGroups(),
                                view.bytes())
                        .map(String::valueOf)
                        .toList()));
        List<String> header = List.of(
                "View",
                "Profile",
                "Level",
                "Entropy",
                "Camera",
                "Pictures",
                "I",
                "P",
                "B",
                "Slices",
                "Slice groups",
                "Bytes");
        long missing = summary.views().values().stream()
                .mapToLong(view -> summary.frames() - view.pictures())
                .sum();
        return summary.summary() + ", " + Numbers.count(summary.layers(), "temporal layer") + "\n"
                + summary.bytes() + " bytes, " + Numbers.fixed(summary.kilobitsPerSecond(), 1) + " kbit/s at "
                + Numbers.fixed(summary.frameRate().perSecond(), 2) + " Hz"
                + (summary.statesFrameRate() ? "" : " (assumed)") + text(summary.display())
                + (summary.isPartitioned() ? ", data partitions" : "") + "\n"
                + (missing + summary.unusableUnits() == 0
                        ? ""
                        : "Damaged: " + Numbers.count(missing, "picture") + " missing, "
                                + Numbers.count(summary.unusableUnits(), "NAL unit") + " unusable\n")
                + "\n" + Table.plain(header.indexOf("Pictures"), header, rows).text()
                + (summary.rtpStreams().isEmpty() ? "" : "\n" + text(summary.rtpStreams()));
    }

    /** Only what is out of the ordinary. */
    private static String text(Display display) {
        return (display.sampleWidth() == display.sampleHeight()
                        ? ""
                        : ", samples of " + display.sampleWidth() + ":" + display.sampleHeight())
                + (display.range() == Display.Range.FULL ? ", full range" : "")
                + (display.scan() == Display.Scan.PROGRESSIVE
                        ? ""
                        : ", " + scan(display).replace('-', ' '));
    }

    private static String scan(Display display) {
        return display.scan().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String text(List<RtpStream> streams) {
        List<String> header = List.of("Stream", "Content", "From", "To", "SSRC", "Type", "Packets", "Lost", "Loss");
        List<List<String>> rows = streams.stream()
                .map(stream -> Stream.of(
                                stream.number() + (stream.chosen() ? " (read)" : ""),
                                stream.content(),
                                stream.source(),
                                stream.destination(),
                                stream.ssrc() < 0 ? "no RTP" : String.format(Locale.ROOT, "0x%08X", stream.ssrc()),
                                stream.ssrc() < 0 ? "" : stream.payloadType(),
                                stream.packets(),
                                stream.ssrc() < 0 ? "" : stream.lost(),
                                stream.ssrc() < 0
                                        ? ""
                                        : Numbers.percent(
                                                (double) stream.lost(), (double) (stream.lost() + stream.packets())))
                        .map(String::valueOf)
                        .toList())
                .toList();
        return Table.plain(header.indexOf("Type"), header, rows).text();
    }

    private static String position(@Nullable CameraPosition camera) {
        return camera == null
                ? ""
                : Stream.of(camera.x(), camera.y(), camera.z())
                        .map(value -> Numbers.fixed(value, 2))
                        .collect(Collectors.joining(" "));
    }

    private static String json(StreamSummary summary) {
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("width", summary.size().width());
        root.put("height", summary.size().height());
        root.put("frames", summary.frames());
        root.put("frame_rate", summary.frameRate().perSecond());
        root.put("frame_rate_stated", summary.statesFrameRate());
        root.put("temporal_layers", summary.layers());
        root.put("bytes", summary.bytes());
        root.put("kbps", summary.kilobitsPerSecond());
        root.put("unusable_nal_units", summary.unusableUnits());
        root.put(
                "views",
                summary.views().entrySet().stream()
                        .map(view -> json(
                                view.getKey(),
                                view.getValue(),
                                summary.cameras().get(view.getKey())))
                        .toList());
        Display display = summary.display();
        root.put("sample_aspect", List.of(Math.max(1, display.sampleWidth()), Math.max(1, display.sampleHeight())));
        root.put("full_range", display.range() == Display.Range.FULL);
        root.put("scan", scan(display));
        root.put("data_partitions", summary.isPartitioned());
        if (!summary.rtpStreams().isEmpty()) {
            root.put(
                    "rtp_streams",
                    summary.rtpStreams().stream().map(InfoCommand::json).toList());
        }
        return new GsonBuilder().setPrettyPrinting().create().toJson(root) + "\n";
    }

    private static Map<String, Object> json(RtpStream stream) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("stream", stream.number());
        entry.put("read", stream.chosen());
        entry.put("content", stream.content());
        entry.put("source", stream.source());
        entry.put("destination", stream.destination());
        entry.put("packets", stream.packets());
        if (stream.ssrc() >= 0) {
            entry.put("lost", stream.lost());
            entry.put("ssrc", stream.ssrc());
            entry.put("payload_type", stream.payloadType());
        }
        return entry;
    }

    private static Map<String, Object> json(int id, ViewCounts counts, @Nullable CameraPosition camera) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("id", id);
        view.put("profile", profile(counts.format()));
        view.put("level", counts.format().level() / 10.0);
        view.put("entropy", counts.format().cabac() ? "CABAC" : "CAVLC");
        view.put("pictures", counts.pictures());
        view.put("i_pictures", counts.pictures(PictureType.I));
        view.put("p_pictures", counts.pictures(PictureType.P));
        view.put("b_pictures", counts.pictures(PictureType.B));
        view.put("slices", counts.slices());
        view.put("slice_groups", counts.format().sliceGroups());
        view.put("bytes", counts.bytes());
        if (camera != null) {
            view.put("camera", List.of(camera.x(), camera.y(), camera.z()));
        }
        return view;
    }
}
