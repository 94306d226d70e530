package org.mvconceal.workbench.external;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.text.Spec;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.process.ScratchDirectory;
import org.mvconceal.workbench.process.Tool;

/**
 * A program that decodes {@code {input}}, an Annex B file, into {@code {output}}.
 *
 * @param probe a program that prints the offset and length of each picture's packet, if there is one
 */
public record DecoderCommand(
        Tool tool, String extension, @Nullable Tool probe) implements ExternalDecoder {
    public static final String FFMPEG = "ffmpeg";
    public static final String FFMPEG_OPTIONS = "ec=guess_mvs|deblock|favor_inter|0 timeout=" + Tool.DEFAULT_SECONDS;

    private static final String PROBE_OPTIONS =
            "-v quiet -threads 1 -show_entries frame=pkt_pos,pkt_size -of csv=p=0 -f h264 {input}";
    private static final Pattern PACKET = Pattern.compile("(?m)^(\\d+),(\\d+)");

    /**
     * The installed FFmpeg on one thread. It neither repeats, drops, turns nor converts the pictures that it decodes.
     */
    public static DecoderCommand ffmpeg(Spec spec, Launcher launcher) {
        int seconds = Launcher.timeLimit(spec, Tool.DEFAULT_SECONDS);
        String concealment = spec.text("ec", "");
        spec.rejectUnused();
        if (!concealment.matches("|0|(guess_mvs|deblock|favor_inter)(;(guess_mvs|deblock|favor_inter))*")) {
            throw spec.error("ec takes 0, or any of guess_mvs, deblock and favor_inter with ';' between them");
        }
        String program =
                launcher.find("MVCONCEAL_FFMPEG", FFMPEG, "install FFmpeg").toString();
        List<String> asking = List.of(program, "-version");
        String version = new Tool(launcher, List.of(program), seconds, List.of(), asking)
                .dependencies()
                .tools()
                .get(0);
        String timing = version.matches(".* version n?([34]\\.|5\\.0).*") ? "-vsync" : "-fps_mode";
        String options = "-nostdin -v error -max_error_rate 1 -threads 1 -flags unaligned -noautorotate"
                + (concealment.isEmpty() ? "" : " -ec " + concealment.replace(';', '+'))
                + " -f h264 -i {input} " + timing + " passthrough -f yuv4mpegpipe {output}";
        Tool probe = launcher.find(Path.of(program).resolveSibling("ffprobe").toString())
                .map(found -> new Tool(launcher, words(found.toString(), PROBE_OPTIONS), seconds, List.of(), List.of()))
                .orElse(null);
        return new DecoderCommand(
                new Tool(launcher, words(program, options), seconds, List.of(), asking), "y4m", probe);
    }

    private static List<String> words(String program, String options) {
        return Stream.concat(Stream.of(program), Stream.of(options.split(" "))).toList();
    }

    @Override
    public Dependencies dependencies() {
        return tool.dependencies()
                .and(new Dependencies(List.of(), List.of(), List.of(extension, "probed: " + (probe != null))));
    }

    @Override
    public Output decode(Input input, List<Integer> views, ScratchDirectory scratch) throws IOException {
        Path stream = scratch.resolve("damaged.264");
        input.writeTo(stream);
        Path output = scratch.resolve("decoded." + extension);
        String printed = tool.run(Map.of("input", stream, "output", output));
        Map<Integer, Path> files = new TreeMap<>();
        for (int view : views) {
            // The names that JMVC and JM give to views.
            Stream<Path> named = Stream.of("_" + view, String.format(Locale.ROOT, "_ViewId%04d", view))
                    .map(suffix -> scratch.resolve("decoded" + suffix + "." + extension));
            Stream.concat(named, view == views.get(0) ? Stream.of(output) : Stream.empty())
                    .filter(file -> file.toFile().length() > 0)
                    .findFirst()
                    .ifPresent(file -> files.put(view, file));
        }
        List<ByteRange> packets = PACKET.matcher(probe == null ? "" : probe.run(Map.of("input", stream)))
                .results()
                .map(line -> new ByteRange(Long.parseLong(line.group(1)), Long.parseLong(line.group(2))))
                .toList();
        return new Output(files, printed, packets);
    }
}
